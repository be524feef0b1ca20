// One file, so that the hosts are built one at a time. `-t 'sveltekit 3'` builds and tests one alone.

import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import type { Running } from '../runtimes/process.js'
import { hosts } from './hosts.js'
import { appOf, installPackage, versionOf } from './project.js'
import { api } from './suite/api.js'
import { astroPages } from './suite/astro.js'
import { cloudflare } from './suite/cloudflare.js'
import { development } from './suite/development.js'
import { forms } from './suite/forms.js'
import { scopeHeaders } from './suite/headers.js'
import { nextActions } from './suite/next-actions.js'
import { nextClient } from './suite/next-client.js'
import { nextPages } from './suite/next-pages.js'
import { nodeBodies, nuxt } from './suite/node-hosts.js'
import { ownAnswers } from './suite/own-answers.js'
import { pages } from './suite/pages.js'
import { responsesOnly, routes, wrapped } from './suite/routes.js'
import { sveltekit } from './suite/sveltekit.js'
import { unknownVersions } from './suite/unknown-versions.js'
import { visitorOf } from './suite/visitor.js'

const BUILD_MS = 900_000

const FURTHER = {
  next: [forms, nextActions, nextClient, nextPages, wrapped, responsesOnly],
  sveltekit: [forms, pages, sveltekit, wrapped, responsesOnly],
  'react-router': [forms, pages],
  astro: [astroPages, responsesOnly],
  nuxt: [ownAnswers, nodeBodies, nuxt],
  h3: [ownAnswers, nodeBodies],
  express: [ownAnswers, nodeBodies],
  fastify: [ownAnswers],
}

beforeAll(() => new Set(hosts.map(({ install }) => install)).forEach(installPackage))

describe.each(hosts.map((host) => [host.name, host]))('%s', (_, host) => {
  describe('built', () => {
    let app: ReturnType<typeof appOf>
    let server: Running
    let log = ''
    beforeAll(async () => {
      app = appOf(host)
      for (const command of host.build) log += await app.run(command)
      server = await app.serve(host.start)
    }, BUILD_MS)
    afterAll(() => server?.stop())

    test('has the version that it claims, for the app and for reqbind', () => {
      const found = [app.folder, `${app.folder}/../node_modules/reqbind`].map((from) => versionOf(host.peer, from))
      expect(found.map((version) => version.slice(0, host.version.length + 1))).toEqual(
        Array(2).fill(`${host.version}.`),
      )
      if (host.app === 'nuxt') expect(versionOf('h3', `${app.folder}/.output/server`)).toMatch(/^1\.15\./)
    })

    test('has no warning about reqbind', () => expect(log).not.toMatch(/node_modules\/reqbind/))

    for (const suite of [routes, api, scopeHeaders, ...(FURTHER[host.app] ?? [])])
      suite(() => visitorOf(server.url), host)
  })

  if (host.develop) describe('in development', () => development(host))
})

describe('a version that is not known', unknownVersions)

describe('on Cloudflare', cloudflare)

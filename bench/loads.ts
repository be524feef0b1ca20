// What is sent to a server over loopback.

import { writeFileSync } from 'node:fs'
import { fromRoot } from './programs.js'
import { HEADERS, INVALID, VALID } from './workloads/search-apps.js'

/** Arguments for `wrk`, and a good and a bad request to check the answers with. */
export interface Load {
  readonly title: string
  readonly args: (url: string) => string[]
  readonly probes: (url: string) => Promise<Response>[]
}

export const searching: Load = {
  title: 'Search',
  args: (url) => ['-H', `x-tenant: ${HEADERS['x-tenant']}`, url + VALID],
  probes: (url) => [VALID, INVALID].map((path) => fetch(url + path, { headers: HEADERS })),
}

export function posting(title: string, order: string): Load {
  const script = fromRoot('bench/.build/post.lua')
  const headers = { 'content-type': 'application/json' }
  return {
    title,
    args(url) {
      writeFileSync(script, `wrk.method = 'POST'\nwrk.body = '${order}'`)
      return ['-s', script, '-H', 'content-type: application/json', url]
    },
    probes: (url) => [order, '{}'].map((body) => fetch(url, { method: 'POST', headers, body })),
  }
}

const SIGNED_IN = { authorization: 'Bearer t0ken' }

export const signedIn = (title: string): Load => ({
  title,
  args: (url) => ['-H', `authorization: ${SIGNED_IN.authorization}`, url],
  probes: (url) => ['/', '/missing'].map((path) => fetch(url + path, { headers: SIGNED_IN })),
})

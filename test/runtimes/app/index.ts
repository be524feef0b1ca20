// The app that every runtime serves. Each route is there twice: as a plain handler, and in Hono.

import { Hono } from 'hono'
import { timeout } from 'hono/timeout'
import { handler, provide, query } from 'reqbind'
import { middleware, route } from 'reqbind/hono'
import * as v from 'valibot'
import { note, notesOf } from './journal.js'
import { lifetimeRoutes } from './lifetimes.js'
import { echo, valueRoutes } from './values.js'

const id = query('id', v.string())

const closing = provide({}, (_, { closing }) => closing)

function untilClosing({ id, closing }) {
  note(id, 'waiting')
  return new Promise((resolve) => closing.addEventListener('abort', () => resolve(echo('closing'))))
}

function fail({ id }) {
  throw new Error(`Bug ${id}`)
}

export function createApp(clientAddress) {
  const routesOf = (mount) =>
    Object.entries({
      ...valueRoutes,
      ...lifetimeRoutes(mount),
      '/address': [{ direct: clientAddress, proxied: clientAddress({ hops: 1 }) }, echo],
      '/notes': [{ id }, ({ id }) => echo(notesOf(id))],
      '/open': [{ id }, ({ id }) => echo(note(id, 'open') ?? null)],
      '/closing': [{ id, closing }, untilClosing],
      '/throws': [{ id }, fail],
      '/rejects': [{ id }, async (values) => fail(values)],
      '/nothing': [{}, () => undefined],
    })

  const hono = new Hono().use('/hono/overtaken', timeout(1))
  for (const [path, [spec, respond, filters]] of routesOf('hono')) {
    if (filters) hono.use(`/hono${path}`, middleware(...filters))
    hono.all(`/hono${path}`, route(spec, respond))
  }
  const plain = new Map(
    routesOf('plain').map(([path, [spec, respond, filters = []]]) => [
      path.split('/')[1],
      filters.reduceRight((next, wrap) => wrap(next), handler(spec, respond, { path: `/plain${path}` })),
    ]),
  )

  return (request, ...args) => {
    const [, mount, name] = new URL(request.url).pathname.split('/')
    return (mount === 'plain' ? plain.get(name) : hono.fetch)(request, ...args)
  }
}

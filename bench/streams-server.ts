// Streams rows and keeps feeds open. It reports on itself under /usage, and stops by itself.

import { Hono } from 'hono'
import { stream } from 'hono/streaming'
import { provide, query, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import * as v from 'valibot'

const { serve } = await ('Bun' in globalThis
  ? import('reqbind/bun')
  : 'Deno' in globalThis
    ? import('reqbind/deno')
    : import('reqbind/node'))

const Row = v.object({ id: v.number(), name: v.string(), placedAt: v.date(), tags: v.array(v.string()) })

async function* rows(count: number): AsyncGenerator<v.InferInput<typeof Row> & { hash: string }> {
  for (let id = 0; id < count; id++) {
    yield {
      id,
      name: `Customer ${id}`.padEnd(120),
      placedAt: new Date(1_700_000_000_000 + id),
      tags: ['a', 'b'],
      hash: 'not to be sent',
    }
  }
}

async function* quiet(): AsyncGenerator<never> {
  yield await new Promise<never>(() => {})
}

let cleanups = 0
const lease = provide({}, (_, { defer }) => defer(() => void cleanups++))
const lines = { count: query('count', v.number()), respond: responses({ 200: { lines: Row } }) }

const app = new Hono()
  .get(
    '/lines',
    route(lines, ({ count, respond }) => respond(200, rows(count))),
  )
  .get(
    '/leased',
    route({ ...lines, lease }, ({ count, respond }) => respond(200, rows(count))),
  )
  .get('/hono', (c) =>
    stream(c, async (body) => {
      for await (const row of rows(Number(c.req.query('count')))) await body.writeln(JSON.stringify(v.parse(Row, row)))
    }),
  )
  .get(
    '/feed',
    route({ lease, respond: responses({ 200: { events: { row: Row } } }) }, ({ respond }) => respond(200, quiet())),
  )

/** A second server, so that it can still answer when the first has closed. */
const control = new Hono()
  .get('/url', (c) => c.json(server.url))
  .get('/usage', (c) => {
    const { user, system } = process.cpuUsage()
    return c.json({ cpuMs: (user + system) / 1000, bytes: process.memoryUsage().rss })
  })
  .get('/close', async (c) => {
    const start = performance.now()
    await server.close()
    return c.json({ ms: performance.now() - start, cleanups })
  })

const server = await serve(app, { port: 0 })
console.log((await serve(control, { port: 0 })).url)
setTimeout(() => process.exit(), 180_000)

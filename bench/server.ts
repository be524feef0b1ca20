// Serves the contender named on the command line on loopback, prints its URL, and stops by itself.

import process from 'node:process'
import { serve as serveHono } from '@hono/node-server'
import Fastify from 'fastify'
import { serve as serveBun } from 'reqbind/bun'
import { serve as serveNode } from 'reqbind/node'
import { HOLDING } from './workloads/cleanups.js'
import { jsonApps } from './workloads/json.js'
import { apps, elysia } from './workloads/search-apps.js'
import { type Fetch, received } from './workloads/workload.js'

const LIFETIME_MS = 180_000

const { Bun } = globalThis as { Bun?: { serve(options: object): { port: number } } }

const ours = async (fetch: Fetch): Promise<string> => (await (Bun ? serveBun : serveNode)(fetch, { port: 0 })).url

/** A Hono app as Hono's own docs serve it. */
async function plainHono(fetch: Fetch): Promise<string> {
  const options = { fetch, port: 0, hostname: '127.0.0.1' }
  const { port } =
    Bun?.serve(options) ?? (await new Promise<{ port: number }>((resolve) => serveHono(options, resolve)))
  return `http://127.0.0.1:${port}`
}

function fastify(): Promise<string> {
  const querystring = {
    type: 'object',
    required: ['q', 'offset', 'limit', 'ids', 'active', 'since'],
    properties: {
      q: { type: 'string', maxLength: 100 },
      offset: { type: 'integer', minimum: 0 },
      limit: { type: 'integer', minimum: 1, maximum: 100 },
      ids: { type: 'array', items: { type: 'integer', minimum: 1 } },
      active: { type: 'boolean' },
      since: { type: 'string', format: 'date-time' },
    },
  }
  const headers = { type: 'object', required: ['x-tenant'], properties: { 'x-tenant': { type: 'string' } } }
  return Fastify()
    .get<{ Querystring: { since: string } }>(
      '/search',
      { schema: { querystring, headers } },
      ({ query, headers }, reply) => {
        received.values = [query, new Date(query.since), headers['x-tenant']]
        reply.send('ok')
      },
    )
    .listen({ port: 0, host: '127.0.0.1' })
}

const listening = async (app: ReturnType<typeof elysia>): Promise<string> =>
  `http://127.0.0.1:${app.listen({ port: 0, hostname: '127.0.0.1' }).server?.port}`

const starters: Record<string, () => Promise<string>> = {
  'Search: reqbind': () => ours(apps.route()),
  'Search: @hono/valibot-validator': () => plainHono(apps.valibot()),
  'Search: Fastify': fastify,
  'Search: Elysia, with valibot': () => listening(elysia('valibot')),
  'Search: Elysia, with its own types': () => listening(elysia('t')),
}

function addStarter(group: string, name: string, make: () => Fetch): void {
  starters[`${group}: ${name}`] = () => (name.startsWith('reqbind') ? ours : plainHono)(make())
}

for (const [name, make] of Object.entries(jsonApps)) addStarter('JSON', name, make)
for (const { title, contenders } of HOLDING.map((make) => make())) {
  for (const [name, fetch] of Object.entries(contenders)) addStarter(title, name, () => fetch)
}

console.log(await starters[process.argv[2] ?? '']?.())
setTimeout(() => process.exit(), LIFETIME_MS)

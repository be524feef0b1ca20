// One of several servers that share a pool. It ends with its parent.

import { handler, query } from 'reqbind'
import { serve } from 'reqbind/node'
import { redisPool } from 'reqbind/redis'
import * as v from 'valibot'
import { clients } from './redis-server.js'

const { library, port, items, options } = JSON.parse(process.argv[2])
const { client, command } = await clients[library](port)
const login = redisPool(items, { ...options, client })

const app = handler({ login, hold: query('hold', v.optional(v.boolean())) }, async ({ login, hold }) => {
  if (hold) return new Response(new ReadableStream(), { headers: { 'x-login': login } })
  // The back end: it counts the sessions of a login, in whichever process they are.
  const sessions = await command('INCR', `sessions:${login}`)
  await new Promise((resolve) => setTimeout(resolve, 2))
  await command('DECR', `sessions:${login}`)
  return new Response(`${login}:${sessions}`)
})
process.on('disconnect', () => process.exit())
process.send((await serve(app, { port: 0 })).url)

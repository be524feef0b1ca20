// A Hono app that is served without `serve`, behind a filter that replaces the request.

import process from 'node:process'
import { serve } from '@hono/node-server'
import { clientAddress } from 'adapter'
import { Hono } from 'hono'
import { around } from 'reqbind'
import { middleware, route } from 'reqbind/hono'
import { echo } from '../app/values.js'

const replacing = around((request, next) => next(new Request(request.url)))
const { fetch } = new Hono().use(middleware(replacing)).get('/', route({ ip: clientAddress }, echo))

const options = { port: 0, hostname: '127.0.0.1' }
const announce = ({ port }) => console.log(`http://127.0.0.1:${port}`)
if (globalThis.Bun) announce(Bun.serve({ ...options, fetch }))
else if (globalThis.Deno) Deno.serve({ ...options, onListen: announce }, fetch)
else serve({ ...options, fetch }, announce)
process.stdin.resume().on('end', () => process.exit())

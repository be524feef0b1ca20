// Every kind of response, sent with a cleanup or without one.

import { Hono } from 'hono'
import { cors } from 'hono/cors'
import { html } from 'hono/html'
import { handler, pool, provide, query } from 'reqbind'
import { bind, route } from 'reqbind/hono'
import * as v from 'valibot'
import { sleep } from './journal.js'

const LONG = 'é'.repeat(300_000)
const encode = (text) => new TextEncoder().encode(text)

const streamOf = (...pieces) =>
  new ReadableStream({
    start(controller) {
      for (const piece of pieces) controller.enqueue(encode(piece))
      controller.close()
    },
  })

function slowStream() {
  const pieces = ['one', 'two', 'three']
  const pull = (controller) =>
    sleep(5).then(() => (pieces.length ? controller.enqueue(encode(pieces.shift())) : controller.close()))
  return new ReadableStream({ pull })
}

async function fileResponse({ file }) {
  if (globalThis.Bun) return new Response(Bun.file(file))
  if (globalThis.Deno) return new Response((await Deno.open(file)).readable)
  const fs = globalThis.process?.getBuiltinModule?.('node:fs')
  return new Response(fs ? await fs.openAsBlob(file) : 'no files here')
}

export const RESPONSES = {
  text: () => new Response('hello'),
  empty: () => new Response(''),
  long: () => new Response(LONG),
  none: () => new Response(null),
  '204': () => new Response(null, { status: 204 }),
  redirect: () => Response.redirect('http://localhost/next', 303),
  json: () => Response.json({ é: 1 }, { status: 201 }),
  cookies: () => new Response('hello', { headers: ['a=1', 'b=2'].map((each) => ['set-cookie', each]) }),
  bytes: () => new Response(encode(LONG)),
  buffer: () => new Response(encode('hello').buffer),
  blob: () => new Response(new Blob([LONG, 'end'])),
  'typed-blob': () => new Response(new Blob(['a,b'], { type: 'text/csv' })),
  params: () => new Response(new URLSearchParams('a=1')),
  'one-piece': () => new Response(streamOf('hello')),
  pieces: () => new Response(streamOf('one', 'two', 'three', 'four')),
  slow: () => new Response(slowStream()),
  sized: () => new Response(slowStream(), { headers: { 'content-length': '11' } }),
  file: fileResponse,
  fetched: ({ upstream }) => fetch(upstream),
  'fetched-long': ({ upstream }) => fetch(`${upstream}/long`),
  'fetched-gzip': ({ upstream }) => fetch(`${upstream}/gzip`),
}

export const HONO_RESPONSES = {
  'c.text': (_, c) => c.text(LONG),
  'c.json': (_, c) => c.json({ é: 1 }),
  'c.html': (_, c) => c.html(html`<p>${Promise.resolve('later')}</p>`),
  'c.body': (_, c) => c.body('hello'),
}

const Lease = pool([...Array(100).keys()])

function respond(request, c?) {
  const { kind, ...values } = Object.fromEntries(new URL(request.url).searchParams)
  return (RESPONSES[kind] ?? HONO_RESPONSES[kind])(values, c)
}

/** A header that is set on the way out makes Hono copy the response. */
const stamp = (c, next) => next().then(() => c.header('x-stamp', '1'))

const hono = new Hono().get('/leased', (c) => c.json(Lease.stats().leased))
const temporary = provide({ file: query('file', v.string()) }, ({ file }, { defer }) =>
  defer(() => process.getBuiltinModule('node:fs').unlinkSync(file)),
)
const slowly = (_, next) => next().then(() => sleep(30))
hono.get('/temporary', slowly, bind({ temporary }), (c) => respond(c.req.raw))

const stamped = provide({}, (_, { headers }) => headers.set('ratelimit', '9'))

const plain = {}
for (const [name, spec] of Object.entries({ with: { lease: Lease }, without: {}, stamped: { stamped } })) {
  const answer = (c) => respond(c.req.raw, c)
  const routed = route(spec, (_, c) => answer(c))
  plain[`/plain/${name}`] = handler(spec, (_, request) => respond(request))
  hono.get(`/route/${name}`, routed).get(`/inside/${name}`, bind(spec), stamp, answer)
  hono.get(`/outside/${name}`, cors(), stamp, routed)
}

export const app = (request, ...args) => (plain[new URL(request.url).pathname] ?? hono.fetch)(request, ...args)

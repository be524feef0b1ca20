import { once } from 'node:events'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { Hono } from 'hono'
import { handler, problem, request } from 'reqbind'
import { serve } from 'reqbind/node'
import { expect, onTestFinished, test, vi } from 'vitest'

async function serving(app, options = {}) {
  const server = await serve(app, { port: 0, ...options })
  onTestFinished(server.close)
  return server
}

function silencedLog() {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())
  return log
}

const url = handler({ request }, ({ request }) => new Response(request.url))

test.each([
  ['a Hono app', new Hono().get('/', (c) => c.text('hi'))],
  ['a function', async () => new Response('hi')],
  [
    'an object whose fetch uses this',
    {
      word: 'hi',
      fetch() {
        return new Response(this.word)
      },
    },
  ],
])('serves %s', async (_, app) => {
  expect(await (await fetch((await serving(app)).url)).text()).toBe('hi')
})

test.each([
  ['what is no app', {}, {}, 'Expected a fetch handler'],
  ['the NaN of an unset variable', url, { port: Number.NaN }, 'Expected a port from 0 to 65535, not NaN.'],
  ['a port as text', url, { port: '80' }, 'not "80"'],
  ['a port out of range', url, { port: 65_536 }, 'not 65536'],
])('rejects %s', async (_, app, options, message) => {
  await expect(serve(app, options)).rejects.toThrow(message)
})

test('a port that is taken gives the code EADDRINUSE, and is free again after close', async () => {
  const first = await serving(url)
  const port = Number(new URL(first.url).port)
  await expect(serve(url, { port })).rejects.toMatchObject({ code: 'EADDRINUSE' })
  await first.close()
  expect((await serving(url, { port })).url).toBe(first.url)
})

test.each([
  ['HTTP/1.0 with no Host', 'GET /a HTTP/1.0', /^HTTP\/1.1 200.*http:\/\/localhost\/a$/s],
  ['a malformed Host', 'GET / HTTP/1.0\r\nHost: a b', /^HTTP\/1.1 400.*application\/problem\+json/s],
])('answers %s', async (_, head, expected) => {
  const socket = connect(Number(new URL((await serving(url)).url).port), '127.0.0.1')
  await once(socket, 'connect')
  socket.write(`${head}\r\n\r\n`)
  expect(await text(socket)).toMatch(expected)
})

test('a bare function that returns a Problem is a bug', async () => {
  const log = silencedLog()
  expect((await fetch((await serving(() => problem(404))).url)).status).toBe(500)
  expect(log).toHaveBeenCalledWith(new TypeError('The handler returned no Response.'))
})

test("close waits for the work given to Hono's waitUntil, and logs its failure", async () => {
  const log = silencedLog()
  const error = new Error('Late')
  const app = new Hono().get('/', (c) => {
    c.executionCtx.waitUntil(new Promise((_, reject) => setTimeout(reject, 100, error)))
    return c.text('hi')
  })
  const server = await serving(app)
  await (await fetch(server.url)).text()
  await server.close()
  expect(log).toHaveBeenCalledWith(error)
})

test('a body that is left half read fails its reader, and never looks whole', async () => {
  let reader: ReadableStreamDefaultReader
  const server = await serving(async (request) => {
    reader = request.body.getReader()
    await reader.read()
    return new Response(null, { status: 202 })
  })
  await fetch(server.url, { method: 'POST', body: Buffer.alloc(2e6) })
  const readRest = async () => (await reader.read()).done || readRest()
  await expect(readRest()).rejects.toThrow('The response has been sent already.')
})

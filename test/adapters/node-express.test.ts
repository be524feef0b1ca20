import { once } from 'node:events'
import { createServer } from 'node:http'
import { gzipSync } from 'node:zlib'
import express from 'express'
import { Hono } from 'hono'
import { around, bytes, form, handler, json, path, provide, query, text } from 'reqbind'
import { route } from 'reqbind/hono'
import { clientAddress, toNodeHandler } from 'reqbind/node'
import * as v from 'valibot'
import { describe, expect, onTestFinished, test, vi } from 'vitest'

async function listening(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1')
  onTestFinished(() => server.close().closeAllConnections())
  await once(server, 'listening')
  return (path = '', init?) => fetch(`http://127.0.0.1:${server.address().port}${path}`, init)
}

function silencedLog() {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())
  return log
}

const echo = (values) => Response.json(values)
const post = (type, body, headers = {}) => ({ method: 'POST', headers: { 'content-type': type, ...headers }, body })

const user = { id: path('id', v.number()), tags: query('tag', v.array(v.string())), ip: clientAddress }
const plain = (pattern) => toNodeHandler(handler(user, echo, { path: pattern }))

test.each([
  ['node:http', plain('/api/users/:id')],
  ['an Express route', express().get('/api/users/:id', plain('/api/users/:id'))],
  ['a mount path', express().use('/api', plain('/users/:id'))],
  ['nested routers', express().use('/api', express.Router().use('/users', plain('/:id')))],
  [
    'a mount path, as a Hono app',
    express().use('/api', toNodeHandler(new Hono().get('/users/:id', route(user, echo)))),
  ],
])('binds under %s', async (_, listener) => {
  const send = await listening(listener)
  expect(await (await send('/api/users/7?tag=a,b%2Cc')).json()).toEqual({ id: 7, tags: ['a', 'b,c'], ip: '127.0.0.1' })
  expect((await (await send('/api/users/x')).json()).errors).toHaveLength(2)
})

test('keeps the headers that Express middleware set', async () => {
  const app = express().use((_, response, next) => response.set('x-trace', '1') && next())
  const send = await listening(app.use(toNodeHandler(handler({}, echo))))
  expect((await send()).headers.get('x-trace')).toBe('1')
})

test.each([
  ['set-cookie', 'a=1', 'b=2', 'a=1, b=2'],
  ['vary', 'Origin', 'Accept', 'Origin, Accept'],
  ['cache-control', 'no-store', 'max-age=1', 'max-age=1'],
])('sends %s from middleware and from a response that is used again', async (name, earlier, own, expected) => {
  const app = express().use((_, response, next) => response.set(name, earlier) && next())
  const shared = new Response(null, { headers: { [name]: own } })
  const send = await listening(app.use(toNodeHandler(() => shared)))
  for (const _ of [1, 2]) expect((await send()).headers.get(name)).toBe(expected)
})

test('on node:http, logs a bug, answers with a bare 500 problem and runs the cleanups', async () => {
  const [log, cleanup, error] = [silencedLog(), vi.fn(), new Error('Bug')]
  const held = provide({}, (_, scope) => scope.defer(cleanup))
  const send = await listening(toNodeHandler(handler({ held }, () => Promise.reject(error))))
  expect(await (await send()).json()).toEqual({ type: 'about:blank', title: 'Internal Server Error', status: 500 })
  expect(log).toHaveBeenCalledWith(error)
  expect(cleanup).toHaveBeenCalledOnce()
})

const throwing = (error) => () => {
  throw error
}

test.each([
  ['a throw', throwing(new Error('Bug')), 'Bug'],
  ['a rejection', () => Promise.reject(new Error('Bug')), 'Bug'],
  ['a throw of nothing', throwing(undefined), 'The handler threw undefined.'],
  ['a throw of a word that Express knows', throwing('route'), 'The handler threw route.'],
])('gives %s to the error middleware', async (_, respond, message) => {
  const log = silencedLog()
  const app = express().use(toNodeHandler(handler({}, respond)))
  app.use((error, _request, response, _next) => setImmediate(() => response.status(502).send(error.message)))
  const response = await (await listening(app))()
  expect([response.status, await response.text()]).toEqual([502, message])
  expect(log).not.toHaveBeenCalled()
})

test("leaves scope.headers for the error middleware's answer", async () => {
  const quota = provide({}, (_, { headers }) => headers.set('ratelimit', '9'))
  const app = express().use(toNodeHandler(handler({ quota }, throwing(new Error('Bug')))))
  app.use((_error, _request, response, _next) => response.sendStatus(502))
  const { status, headers } = await (await listening(app))()
  expect([status, headers.get('ratelimit')]).toEqual([502, '9'])
})

const JSON_TYPE = 'application/json'
const FORM = 'application/x-www-form-urlencoded'
const Named = v.object({ name: v.string() })
const keepingBytes = { verify: (request, _, rawBody) => Object.assign(request, { rawBody }) }
const drain = (request, _, next) => request.resume().on('end', () => next())
const copied = around((request, next) => next(new Request(request)))

describe.each([
  ['a plain handler', (body) => handler({ body }, echo)],
  ['a Hono app', (body) => new Hono().post('/', route({ body }, echo))],
])('after a body parser, %s', (_, appOf) => {
  const logging = (error, _request, response, _next) => console.error(error) ?? response.sendStatus(500)
  const behind = (parser, app) => listening(express().use(parser, toNodeHandler(app), logging))

  // biome-ignore format: one case a line
  test.each([
    ['what the parser passed over', express.json(), form(Named), post(FORM, 'name=a'), { name: 'a' }],
    ['parsed JSON', express.json(), json(Named), post(JSON_TYPE, '{"name":"é"}'), { name: 'é' }],
    ['a parsed JSON string', express.json({ strict: false }), json(v.unknown()), post(JSON_TYPE, '"[1]"'), '[1]'],
    ['JSON that was kept as text', express.text({ type: '*/*' }), json(v.unknown()), post(JSON_TYPE, '["é"]'), ['é']],
    ['numbers that JSON.stringify would change', express.json(), text(), post(JSON_TYPE, '[1e999,-1e999,-0,null,"-0"]'), '[1e999,-1e999,-0,null,"-0"]'],
    ['JSON that was compressed', express.json(), json(Named), post(JSON_TYPE, gzipSync('{"name":"a"}'), { 'content-encoding': 'gzip' }), { name: 'a' }],
    ['JSON that was UTF-16', express.json(), json(Named), post(`${JSON_TYPE}; charset=utf-16le`, Buffer.from('{"name":"€"}', 'utf16le')), { name: '€' }],
    ['an empty body, and not the {} made of it', express.json(), json(v.optional(Named)), post(JSON_TYPE, ''), undefined],
    ['text that was Latin-1', express.text(), text(), post('text/plain; charset=latin1', Buffer.from([0xe9])), 'é'],
    ['raw bytes', express.raw({ type: '*/*' }), bytes(), post(JSON_TYPE, '1 '), { 0: 49, 1: 32 }],
    ['the exact JSON in rawBody', express.json(keepingBytes), text(), post(JSON_TYPE, '[ 1 ]'), '[ 1 ]'],
    ['a form in rawBody', express.urlencoded(keepingBytes), form(Named), post(FORM, 'name=a'), { name: 'a' }],
    ['the query, where it wants no body', express.urlencoded(), query('q', v.optional(v.string(), 'x')), post(FORM, 'a=1'), 'x'],
  ])('gets %s', async (_, parser, extractor, init, body) => {
    const send = await behind(parser, appOf(extractor))
    expect(await (await send('', init)).json()).toEqual({ body })
  })

  test.each([
    ['an invalid value', json(Named), '{"name":1}', 400],
    ['a body over its own limit', json(Named, { maxBytes: 5 }), '{"name":"a"}', 413],
    ['nesting that no stack can hold', json(v.unknown()), '['.repeat(50_000) + ']'.repeat(50_000), 400],
  ])('still refuses %s', async (_, extractor, body, status) => {
    const send = await behind(express.json(), appOf(extractor))
    expect((await send('', post(JSON_TYPE, body))).status).toBe(status)
  })

  test.each([
    ['a parsed form', express.urlencoded(), form(Named), post(FORM, 'name=a')],
    ['a body that was thrown away', drain, json(Named), post(JSON_TYPE, '{"name":"a"}')],
  ])('fails on %s, and logs why', async (_, parser, extractor, init) => {
    const log = silencedLog()
    const send = await behind(parser, appOf(extractor))
    expect((await send('', init)).status).toBe(500)
    expect(log.mock.calls[0][0].message).toMatch(/body parser.*has already consumed the request body/)
  })

  test('fails likewise on a copy of the request', async () => {
    const log = silencedLog()
    const app = appOf(form(Named))
    const send = await behind(express.urlencoded(), copied(app.fetch ?? app))
    expect((await send('', post(FORM, 'name=a'))).status).toBe(500)
    expect(log.mock.calls[0][0].message).toMatch(/already been used/)
  })
})

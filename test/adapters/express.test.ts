import { once } from 'node:events'
import express from 'express'
import { json, path, provide, query, request } from 'reqbind'
import { route } from 'reqbind/express'
import { clientAddress } from 'reqbind/node'
import { openapi } from 'reqbind/openapi'
import * as v from 'valibot'
import { expect, onTestFinished, test, vi } from 'vitest'

async function sending(app, path = '/', init?) {
  const server = app.listen(0, '127.0.0.1')
  onTestFinished(() => server.close().closeAllConnections())
  await once(server, 'listening')
  return fetch(`http://127.0.0.1:${server.address().port}${path}`, init)
}

test('gives the request the whole path, and leaves req.url as the router made it', async () => {
  const spec = { request, ids: path('id', v.array(v.string())), ip: clientAddress }
  const show = route(spec, ({ request, ...values }, req, res) =>
    res.json({ ...values, path: new URL(request.url).pathname, url: req.url }),
  )
  const app = express().use('/api', express.Router().get('/users/:id', show))
  expect(await (await sending(app, '/api/USERS/a,b%2Cc/')).json()).toEqual({
    ids: ['a', 'b,c'],
    ip: '127.0.0.1',
    path: '/api/USERS/a,b%2Cc/',
    url: '/USERS/a,b%2Cc/',
  })
})

test('can be listed for openapi', () => {
  const handler = route({ id: path('id', v.number()) }, () => {})
  const { paths } = openapi([{ method: 'GET', path: '/users/:id', handler }], { info: { title: 'A', version: '1' } })
  expect(paths['/users/{id}'].get.parameters).toMatchObject([{ name: 'id', in: 'path' }])
})

test('keeps the cookie of earlier middleware on a refusal', async () => {
  const app = express().use((_, res, next) => res.cookie('a', '1') && next())
  const response = await sending(app.use(route({ n: query('n', v.number()) }, () => {})))
  expect([response.status, response.headers.get('set-cookie')]).toEqual([400, 'a=1; Path=/'])
})

test('as middleware, leaves the body unread and holds its resources for later handlers', async () => {
  const cleanup = vi.fn()
  const first = route({ held: provide({}, (_, { defer }) => defer(cleanup)) }, (_, _req, _res, next) => next())
  const last = route({ body: json(v.array(v.number())) }, ({ body }) => Response.json([body, cleanup.mock.calls]))
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '[1]' }
  expect(await (await sending(express().use(first, express.json(), last), '/', init)).json()).toEqual([[1], []])
  await vi.waitFor(() => expect(cleanup).toHaveBeenCalledOnce())
})

test.each([
  ['a rejection', () => Promise.reject(new Error('Bug')), 'error: Bug'],
  ['next(error)', (_, _req, _res, next) => next(new Error('Bug')), 'error: Bug'],
  [
    'next(error) from a function that never ends',
    (_, _req, _res, next) => new Promise(() => next(new Error('Bug'))),
    'error: Bug',
  ],
  ['a later next(error)', (_, _req, _res, next) => void setImmediate(next, new Error('Bug')), 'error: Bug'],
  ["next('route')", (_, _req, _res, next) => next('route'), 'next route'],
])('passes on %s', async (_, fn, expected) => {
  const app = express()
    .get('/', route({}, fn), (_req, res) => res.send('same route'))
    .get('/', (_req, res) => res.send('next route'))
    .use((error, _req, res, _next) => res.send(`error: ${error.message}`))
  expect(await (await sending(app)).text()).toBe(expected)
})

class Order {
  id = 7
}

test.each([
  ['a record', () => ({ id: 7 }), '{"id":7}'],
  ['a list, from a function that takes res', (_, _req, _res) => [7], '[7]'],
  ['an instance', () => new Order(), '{"id":7}'],
  ['text', () => '<b>', '"<b>"'],
  ['null', () => null, 'null'],
  ['no timer, since the answer comes later', (_, _req, res) => setTimeout(() => res.json('later')), '"later"'],
  ['nothing after next()', (_, _req, _res, next) => [next()], '"next"'],
  ['no stream', () => new Blob(['a']).stream(), '"A route returned bytes or a stream. Put them in a Response."'],
])('sends as JSON %s', async (_, fn, expected) => {
  const app = express()
    .use(route({}, fn), (_req, res) => void setImmediate(() => res.json('next')))
    .use((error, _req, res, _next) => res.json(error.message))
  expect(await (await sending(app)).text()).toBe(expected)
})

test('lets each of several routes read the body', async () => {
  const seen = []
  const reading = route({ body: json(v.number()) }, ({ body }, _req, _res, next) => next(void seen.push(body)))
  const passing = route({}, (_, _req, _res, next) => next())
  const app = express().use(
    passing,
    reading,
    passing,
    reading,
    route({ request }, ({ request }) => request.text()),
  )
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '1' }
  expect([await (await sending(app, '/', init)).json(), seen]).toEqual(['1', [1, 1]])
})

test('gives a request that the native class can copy, and leaves the globals alone', async () => {
  const before = [Request, Response]
  const app = express().use(route({ request }, ({ request }) => new Request(request).text()))
  expect(await (await sending(app, '/', { method: 'POST', body: 'a' })).json()).toBe('a')
  expect([Request, Response]).toEqual(before)
})

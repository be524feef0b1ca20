import { Hono } from 'hono'
import * as r from 'reqbind'
import { connector } from 'reqbind/client'
import { route } from 'reqbind/hono'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { clientOf, loadTable } from './connect.js'
import { connect } from './generated/shop.js'
import { order, shop } from './shop.js'

const api = connect('http://localhost/', { fetch: shop.fetch })
const DAY = '1970-01-01T00:00:00.000Z'

/** Calls a route with these responses, whose handler is `answer`. */
function call(entries, answer, options = {}) {
  const app = new Hono().get(
    '/x',
    route(entries ? { respond: r.responses(entries) } : {}, ({ respond }) => answer(respond)),
  )
  return clientOf(app, options, loadTable).api.get('/x')
}

const raw = (body, status: number, type?: string) => () =>
  new Response(body, { status, headers: type ? { 'content-type': type } : {} })

test('values are restored by their schema, and never by their look', async () => {
  expect(await api.get('/orders/{id}', { path: { id: 7n } })).toStrictEqual({
    ok: true,
    status: 200,
    data: order,
    response: expect.any(Response),
  })
})

describe('a union', () => {
  const tagged = (tag, at) => v.object({ t: v.literal(tag), at })
  test.each([
    ['of a date and a string gives a string', v.union([v.date(), v.string()]), new Date(0), DAY],
    ['of a date and a word gives the date', v.union([v.date(), v.literal('never')]), new Date(0), new Date(0)],
    [
      'of a date and a bigint gives each',
      v.array(v.union([v.date(), v.bigint()])),
      [new Date(0), 5n],
      [new Date(0), 5n],
    ],
    [
      'of a set and an array gives an array',
      v.union([v.set(v.date()), v.array(v.date())]),
      new Set([new Date(0)]),
      [new Date(0)],
    ],
    [
      'goes by its tag',
      v.array(v.union([tagged(1, v.date()), tagged(2, v.string())])),
      [
        { t: 1, at: new Date(0) },
        { t: 2, at: DAY },
      ],
    ],
    ['gives undefined back', v.array(v.optional(v.number())), [undefined, 1]],
  ])('%s', async (_, schema, sent, got = sent) => {
    expect((await call({ 200: schema }, (respond) => respond(200, sent))).data).toStrictEqual(got)
  })
})

describe('each kind of body', () => {
  const several = { 200: [v.date(), { type: 'text/csv', schema: v.string() }, { type: 'image/*' }] }
  test.each([
    ['none', { 204: 'Done.' }, (respond) => respond(204), undefined],
    ['the first of several', several, (respond) => respond(200, new Date(0)), new Date(0)],
    ['text, with its mark', several, (respond) => respond(200, '\ufeffa', { type: 'text/csv' }), '\ufeffa'],
    [
      'a blob',
      several,
      (respond) => respond(200, new Blob(['a'], { type: 'image/png' }), { type: 'image/*' }),
      expect.any(Blob),
    ],
    ['a declared error', { 409: v.bigint() }, (respond) => respond(409, 1n), 1n],
    ['the default', { default: v.bigint() }, (respond) => respond(418, 1n), 1n],
    ['undeclared JSON', undefined, () => Response.json({ at: DAY }, { status: 201 }), { at: DAY }],
    ['undeclared text', undefined, raw('a', 200, 'text/html'), 'a'],
    [
      'an undeclared stream',
      undefined,
      raw(new ReadableStream(), 200, 'text/event-stream'),
      expect.any(ReadableStream),
    ],
    ['nothing undeclared', undefined, raw(null, 204), undefined],
  ])('%s', async (_, entries, answer, data) => {
    expect((await call(entries, answer)).data).toEqual(data)
  })
})

describe('a failure is a result', () => {
  const made = (status: number) => ({ type: 'about:blank', title: expect.any(String), status })
  test.each([
    ['a declared problem', (respond) => respond(404), 404, { ...made(404), detail: 'Lost.' }],
    [
      'an undeclared problem',
      () => r.problem(429, 'Later.', { quota: 1 }),
      429,
      { ...made(429), detail: 'Later.', quota: 1 },
    ],
    ['a problem where JSON is declared', () => r.problem(409), 409, made(409)],
    ["a proxy's page", raw('<h1>Down</h1>', 502, 'text/html'), 502, made(502)],
    ["a proxy's JSON", raw('{"message":"Down"}', 503, 'application/json'), 503, made(503)],
    ['a page where JSON is declared', raw('<h1>', 409, 'text/html'), 409, made(409)],
    ['a page in the place of a success', raw('<h1>', 200, 'text/html'), 200, made(200)],
    ['a broken problem', raw('{', 500, 'application/problem+json'), 500, made(500)],
  ])('%s', async (_, answer, status, data) => {
    const { response, ...result } = await call({ 200: v.date(), 404: 'Lost.', 409: v.date() }, answer)
    expect(result).toEqual({ ok: false, status, data })
  })

  test("in onProblem's format, at any status", async () => {
    const house = r.onProblem(({ status }) => Response.json({ at: new Date(0) }, { status }), {
      schema: v.object({ at: v.date() }),
    })
    const handler = house(r.handler({ n: r.query('n', v.number()) }, () => r.problem(429)))
    const { api } = clientOf([{ method: 'GET', path: '/x', handler }], { fetch: handler }, loadTable)
    const results = [await api.get('/x'), await api.get('/x', { query: { n: 1 } })]
    expect(results).toMatchObject([400, 429].map((status) => ({ status, data: { at: new Date(0) } })))
  })

  test('only a failed fetch rejects, also in the middle of a body', async () => {
    const cut = new TypeError('terminated')
    const body = new ReadableStream({ pull: (controller) => controller.error(cut) })
    for (const fetch of [() => Promise.reject(cut), () => new Response(body)]) {
      await expect(connect('http://localhost', { fetch }).get('/orders')).rejects.toBe(cut)
    }
  })
})

describe('streams', () => {
  async function all(items) {
    const found = []
    for await (const item of items) found.push(item)
    return found
  }
  const EVENTS = [
    { event: 'placed', data: order, id: '1' },
    { event: 'cancelled', data: { id: 7n } },
  ]

  test('events come as they are sent, and the loop may be left after an abort', async () => {
    const leaving = new AbortController()
    const seen = []
    for await (const event of (await api.get('/orders/feed', {}, { signal: leaving.signal })).data) {
      if (seen.push(event) < 2) continue
      leaving.abort()
      break
    }
    expect(seen).toStrictEqual(EVENTS)
  })

  test('leaving the loop cancels the body', async () => {
    const cancel = vi.fn()
    const body = new ReadableStream({ pull: (lines) => lines.enqueue(Uint8Array.of(49, 10)), cancel })
    const { data } = await connect('http://localhost', { fetch: () => new Response(body) }).put('/orders', { body: [] })
    for await (const _ of data) break
    await vi.waitFor(() => expect(cancel).toHaveBeenCalled())
  })

  test('events are read a byte at a time, with comments, CRLF and several lines of data', async () => {
    const bytes = new TextEncoder().encode(
      ': hi\r\n\r\nevent: cancelled\r\ndata: {"id":\r\ndata: "7","x":"é\u2028"}\r\n\r\nevent: cut\ndata: 1',
    )
    const fetch = () => new Response(ReadableStream.from([...bytes].map((byte) => Uint8Array.of(byte))))
    const { data } = await connect('http://localhost', { fetch }).get('/orders/feed')
    expect(await all(data)).toEqual([{ event: 'cancelled', data: { id: 7n, x: 'é\u2028' } }])
  })

  test('lines go both ways', async () => {
    async function* body() {
      yield* [order, order]
    }
    expect(await all((await api.put('/orders', { body: body() })).data)).toStrictEqual([order, order])
  })

  test('a line that is cut short throws in the loop', async () => {
    const { data } = await connect('http://localhost', { fetch: () => new Response('{}\n{"id') }).put('/orders', {
      body: [],
    })
    await expect(all(data)).rejects.toThrow(SyntaxError)
  })
})

test("a call's headers win over those of connect, and fetch gets the request alone", async () => {
  const fetch = vi.fn(() => new Response())
  const headers = { authorization: 'a', 'content-type': 'text/html', 'x-a': '1', 'x-b': '1' }
  const body = { lines: [], payment: { method: 'invoice', due: 'soon' } }
  await connect(new URL('http://localhost/v1/'), { fetch, headers, credentials: 'include' }).post(
    '/orders',
    { body, headers: { 'idempotency-key': 'k', authorization: 'b' } },
    { headers: { 'x-b': '2' } },
  )
  const [request, ...others] = fetch.mock.calls[0]
  expect([request.url, request.credentials, others]).toEqual(['http://localhost/v1/orders', 'include', []])
  expect(Object.fromEntries(request.headers)).toEqual({
    authorization: 'b',
    'content-type': 'application/json',
    'idempotency-key': 'k',
    'x-a': '1',
    'x-b': '2',
  })
})

test('url gives the text that a call asks for', () => {
  expect(connect('/api').url('/orders', { query: { status: { in: ['open', 'paid'] } } })).toBe(
    '/api/orders?status[in]=open&status[in]=paid',
  )
})

test('a table of a later version is refused', () => {
  expect(() => connector({ version: 2, routes: {} })).toThrow('needs a later reqbind')
})

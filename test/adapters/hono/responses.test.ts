import { compress } from 'hono/compress'
import { setCookie } from 'hono/cookie'
import { cors } from 'hono/cors'
import { etag } from 'hono/etag'
import { HTTPException } from 'hono/http-exception'
import { streamSSE } from 'hono/streaming'
import { timeout } from 'hono/timeout'
import { around, bearer, filter, guard, key, onProblem, parts, problem, provide, query } from 'reqbind'
import { bind, middleware, route } from 'reqbind/hono'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { get } from '../../binding.js'
import {
  answer,
  begin,
  done,
  eventually,
  fail,
  gate,
  hono,
  pause,
  resource,
  tap,
  transaction,
} from '../../context/hosts.js'

const house = onProblem(({ status, errors }) =>
  Response.json(
    errors.map(({ name }) => name),
    { status },
  ),
)
const number = { n: query('n', v.number()) }
const conflict = provide({}, (_, { defer }) => defer(fail('conflict'), { until: 'handler' }))
const NEVER = { idleMs: Number.POSITIVE_INFINITY }

function early(c, next) {
  c.header('x-request-id', '7')
  c.header('content-security-policy', "default-src 'none'")
  return next()
}
const marks = ({ headers }) => ['x-request-id', 'content-security-policy'].filter((name) => headers.has(name)).length

describe.each([
  ['bind', (spec, respond) => [bind(spec), (c) => respond(c, c.var)]],
  ['route', (spec, respond) => [route(spec, (values, c) => respond(c, values))]],
])('%s', (_, binding) => {
  const app = (before, spec, respond) => hono().all('/', ...before, ...binding(spec, respond))
  const text = (c) => c.text('done')

  describe.each([
    ['c.header', [early]],
    ['cors', [early, cors()]],
  ])('the headers of earlier middleware (%s) stay', (name, first) => {
    const envelope = around(async (_, next) => Response.json(await (await next()).text()))
    const login = onProblem(() => Response.redirect('http://localhost/login'))
    async function drain(c, { parts }) {
      for await (const part of parts) await new Response(part.stream).text()
      return text(c)
    }

    test.each([
      ['on a 400', [], number, text, 400],
      ["on a filter's refusal", [middleware(guard({ token: bearer() }, () => true))], {}, text, 401],
      ['on a reshaped problem', [middleware(house)], number, text, 400],
      ['on a redirect from onProblem', [middleware(login)], number, text, 302],
      ['on a response that around made of another', [middleware(envelope)], {}, text, 200],
      ['on a failed commit', [], { conflict }, text, 500],
      ['on a problem in mid-upload', [], { parts: parts() }, drain, 400],
      ['with a cleanup', [], { a: resource([], 'a') }, text, 200],
    ])('%s', async (_, filters, spec, respond, status) => {
      const headers = { origin: 'http://a.test', 'content-type': 'multipart/form-data; boundary=b' }
      const response = await app([...first, ...filters], spec, respond).request('/', {
        method: 'POST',
        headers,
        body: '--b\r\n',
      })
      const origin = name === 'cors' ? '*' : null
      expect([response.status, marks(response), response.headers.get('access-control-allow-origin')]).toEqual([
        status,
        2,
        origin,
      ])
    })
  })

  test("a refusal's cookies join those of earlier middleware, once each", async () => {
    const refuse = provide({}, () => problem(401, 'Expired.', { headers: { 'set-cookie': 'session=' } }))
    const visit = (c, next) => setCookie(c, 'visit', '1') ?? next()
    for (const [filters, spec] of [
      [[middleware(guard({ refuse }, () => true))], {}],
      [[middleware(house)], { refuse }],
    ]) {
      const { headers } = await app([visit, ...filters], spec, text).request('/')
      expect(headers.getSetCookie().sort()).toEqual(['session=', 'visit=1; Path=/'])
    }
  })

  function create(c) {
    setCookie(c, 'order', '1')
    c.header('location', '/orders/1')
    c.header('cache-control', 'max-age=60')
    return c.text('made', 201)
  }

  test.each([
    ['a failed commit', [], { conflict }],
    ['a throw from around', [middleware(around((_, next) => next().then(fail('late'))))], {}],
    ['a replacement from around', [middleware(around((_, next) => next().then(() => problem(500))))], {}],
  ])('%s inherits nothing that the handler set', async (_, filters, spec) => {
    const { status, headers } = await app(filters, spec, create).request('/')
    expect([status, [...headers.keys()]]).toEqual([500, ['content-type']])
  })

  test('around can remove a header', async () => {
    const strip = around(async (_, next) => {
      const copy = await next().then((response) => new Response(response.body, response))
      copy.headers.delete('location')
      return copy
    })
    const response = await app([middleware(strip)], { a: resource([], 'a') }, create).request('/')
    expect([response.status, response.headers.has('location')]).toEqual([201, false])
  })

  test('a throw rolls back in every layer, though onError answers 200', async () => {
    const log = []
    const tx = () => filter(key('tx').of(), {}, (_, scope) => begin(log, scope))
    const inner = app([middleware(tx(), tx())], { tx: transaction(log) }, fail('bug')).onError((_, c) => c.text('fine'))
    const alone = app([], { tx: transaction(log) }, fail('bug')).onError((_, c) => c.text('fine'))
    for (const each of [inner, alone]) expect(await answer(tx()(each.fetch)(get('/')))).toEqual([200, 'fine'])
    expect(log.filter((entry) => entry !== 'close')).toEqual(Array(6).fill('rollback'))
  })

  test("a sub-app's onError answers a failed commit", async () => {
    const sub = app([], { conflict }, create).onError((error, c) => c.text(`sub: ${error.message}`, 409))
    const response = await hono().route('/sub', sub).request('/sub')
    expect([response.headers.has('location'), await answer(response)]).toEqual([false, [409, 'sub: conflict']])
  })

  test.each([[[]], [[middleware(guard({}, () => true))]]])(
    "Hono's timeout releases nothing under the handler, which then rolls back (%#)",
    async (first) => {
      const [log, finish] = [[], gate()]
      const late = timeout(1, new HTTPException(504, { message: 'too slow' }))
      const response = await app([...first, late], { tx: transaction(log) }, () => finish.passed).request('/')
      await pause()
      expect(log).toEqual([])
      finish.open(done())
      await eventually(() => expect(log).toEqual(['rollback', 'close']))
      expect(await answer(response)).toEqual([500, 'bug: too slow'])
    },
  )

  test.each([0, 60])('a stream that middleware replaces after %i ms is cancelled and released', async (ms) => {
    const log = []
    async function replace(c, next) {
      await next()
      await pause(ms)
      c.res = new Response('other')
    }
    const response = app([replace], { a: resource(log, 'a', NEVER) }, () => new Response(tap(log).body)).request('/')
    expect(await answer(response)).toEqual([200, 'other'])
    await eventually(() => expect(log).toEqual(['cancel', 'a']))
  })

  test('slow middleware that only adds a header does not cut a stream', async () => {
    const [log, stream] = [[], tap()]
    const slow = (c, next) =>
      next()
        .then(() => pause(50))
        .then(() => c.header('x-late', '1'))
    const response = await app([slow], { a: resource(log, 'a') }, () => new Response(stream.body)).request('/')
    await pause()
    expect(log).toEqual([])
    stream.write('rows')
    stream.end()
    expect(await response.text()).toBe('rows')
  })

  test('etag gives HEAD and GET the same tag, and its 304 releases', async () => {
    const log = []
    const tagged = app([etag()], { a: resource(log, 'a', NEVER) }, text)
    const tag = (await tagged.request('/')).headers.get('etag')
    expect((await tagged.request('/', { method: 'HEAD' })).headers.get('etag')).toBe(tag)
    expect((await tagged.request('/', { headers: { 'if-none-match': tag } })).status).toBe(304)
    await eventually(() => expect(log).toEqual(['a', 'a', 'a']))
  })

  test('HEAD releases a quiet stream that middleware has begun to read', async () => {
    const log = []
    const pipe = (c, next) => next().then(() => void c.res.body.pipeTo(new WritableStream()))
    const spec = { a: resource(log, 'a', { idleMs: 30 }) }
    await app([pipe], spec, () => new Response(tap(log).body)).request('/', { method: 'HEAD' })
    await eventually(() => expect(log).toEqual(['cancel', 'a']))
  })

  test('streamSSE holds until its callback ends', async () => {
    const [log, finish] = [[], gate()]
    const events = (c) => streamSSE(c, (stream) => finish.passed.then(() => stream.writeSSE({ data: 'last' })))
    const body = (await app([], { a: resource(log, 'a') }, events).request('/')).text()
    await pause()
    expect(log).toEqual([])
    finish.open()
    expect(await body).toBe('data: last\n\n')
    await eventually(() => expect(log).toEqual(['a']))
  })

  test('onProblem around the app reads a compressed problem, and keeps the headers of its middleware', async () => {
    const inner = app([early, compress({ threshold: 0 })], number, text)
    const request = () => get('/', { 'accept-encoding': 'gzip' })
    expect((await inner.fetch(request())).headers.get('content-encoding')).toBe('gzip')
    const response = await house(inner.fetch)(request())
    expect([marks(response), response.headers.has('content-encoding'), await response.json()]).toEqual([
      2,
      false,
      ['n'],
    ])
    const kept = await onProblem(() => {})(inner.fetch)(request())
    expect((await new Response(kept.body.pipeThrough(new DecompressionStream('gzip'))).json()).status).toBe(400)
  })
})

import { once } from 'node:events'
import { serve as serveHono } from '@hono/node-server'
import { bodyLimit } from 'hono/body-limit'
import { around, filter, guard, handler, header, json, key, provide, query } from 'reqbind'
import { bind, middleware, route, variable } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import * as v from 'valibot'
import { describe, expect, onTestFinished, test } from 'vitest'
import { get } from '../../binding.js'
import { answer, done, hono } from '../../context/hosts.js'

const User = key('user').of()
const auth = filter(User, { name: header('x-user', v.string()) }, ({ name }) => name)
const whoami = route({ user: User }, ({ user }, c) => c.text(user))
const ada = { headers: { 'x-user': 'ada' } }
const posted = (body, name = 'ada') => ({
  method: 'POST',
  duplex: 'half',
  headers: { 'x-user': name, 'content-type': 'application/json' },
  body: new Blob([body]).stream(),
})

/** hono 5 has only `hono/mount`, and the lowest hono only `app.mount`. */
const MOUNT = 'hono/mount'
const { mount } = 'mount' in hono() ? {} : await import(MOUNT)
const mounted = (...args) => (mount ? hono().all('/legacy/*', mount(...args)) : hono().mount('/legacy', ...args))

describe('variable', () => {
  const app = (extractor) =>
    hono()
      .use((c, next) => c.set('count', 0) ?? next())
      .get(
        '/',
        route({ extractor }, ({ extractor }, c) => c.text(`${extractor}`)),
      )

  test.each([
    [variable('count'), 200, '0'],
    [provide({ count: variable('count') }, ({ count }) => count + 1), 200, '1'],
    [variable('jwtPayload', { optional: true }), 200, 'undefined'],
    [variable('jwtPayload'), 500, 'bug: No Hono middleware has set the variable "jwtPayload".'],
  ])('case %#', async (extractor, ...expected) => expect(await answer(app(extractor).request('/'))).toEqual(expected))

  test('feeds a filter', async () => {
    const fromJwt = filter(User, { claims: variable('jwtPayload') }, ({ claims }) => claims.sub)
    const app = hono().use((c, next) => c.set('jwtPayload', { sub: 'ada' }) ?? next(), middleware(fromJwt))
    expect(await answer(app.get('/', whoami).request('/'))).toEqual([200, 'ada'])
  })

  test('throws outside Hono', () => expect(() => handler({ a: variable('a') }, done)(get('/'))).toThrow('"a"'))
})

test('route answers without a promise', () => {
  const app = hono().get(
    '/',
    route({ n: query('n', v.number()), one: provide({}, () => 1) }, (_, c) => c.text('ok')),
  )
  expect([app.request('/?n=1').status, app.request('/').status]).toEqual([200, 400])
})

test('with nothing deferred, the Response is kept and its body is not touched', async () => {
  const response = Object.defineProperty(done(), 'body', { get: () => expect.fail('body') })
  const app = hono().get(
    '/',
    middleware(
      auth,
      around((_, next) => next()),
    ),
    bind({ user: User }),
    () => response,
  )
  expect((await app.request('/', ada)) === response).toBe(true)
})

test('a filter that no route follows gives 404', async () => {
  expect((await hono().use(middleware(auth)).request('/', ada)).status).toBe(404)
})

test('a retry inside Hono says what to do instead', async () => {
  const app = hono().get('/', middleware(around((_, next) => next().then(() => next()))), done)
  expect(await answer(app.request('/'))).toEqual([500, expect.stringContaining('put the filter around the app')])
})

test('any function from handler to handler is a filter, and gets env and the execution context', async () => {
  const waits = []
  const own = (next) => (request, env, context) => {
    context.waitUntil(env.work)
    return next(new Request(request, { headers: { 'x-user': 'bob' } }), env, context)
  }
  const app = hono().get(
    '/',
    middleware(auth, own),
    route({ user: User }, ({ user }, c) => c.text(user + c.req.header('x-user'))),
  )
  const response = app.request('/', ada, { work: 'job' }, { waitUntil: (work) => waits.push(work) })
  expect([await answer(response), waits]).toEqual([[200, 'adabob'], ['job']])
})

test('a body that around replaces is the one that Hono reads, whatever it read before', async () => {
  const swap = around((request, next) => next(new Request(request.url, posted('{"n":2}'))))
  const app = hono().use((c, next) => c.req.json().then(next), middleware(swap))
  app.post('/', async (c) => c.json(await c.req.json()))
  expect(await answer(app.request('/', posted('{"n":1}')))).toEqual([200, '{"n":2}'])
})

test("Hono can read a body after a filter's spec has", async () => {
  const app = hono().post('/', middleware(guard({ body: json(v.any()) }, () => true)), async (c) =>
    c.json(await c.req.json()),
  )
  expect(await answer(app.request('/', posted('{"n":1}')))).toEqual([200, '{"n":1}'])
})

describe('filters around an app', () => {
  const limited = (...first) =>
    hono()
      .use('*', ...first, bodyLimit({ maxSize: 100 }))
      .post(
        '/',
        route({ user: User, body: json(v.number()) }, ({ user, body }, c) => c.text(user + body)),
      )

  test('reach past bodyLimit after an empty middleware()', async () => {
    const request = new Request('http://localhost/', posted('1'))
    expect(await answer(auth(limited(middleware()).fetch)(request))).toEqual([200, 'ada1'])
  })

  test('never guess by an env or context that requests may share', async () => {
    const request = new Request('http://localhost/', posted('1'))
    const response = auth(limited().fetch)(request, {}, { waitUntil() {} })
    expect(await answer(response)).toEqual([500, expect.stringContaining('the key "user"')])
  })

  test.each([
    [{ replaceRequest: false }, '/legacy/me', 200, 'ada'],
    [undefined, '/me', 500, 'the key "user"'],
  ])('and mount with %j', async (options, pattern, status, text) => {
    const app = mounted(hono().get(pattern, whoami).fetch, options)
    const response = auth(app.fetch)(get('/legacy/me', ada.headers))
    expect(await answer(response)).toEqual([status, expect.stringContaining(text)])
  })

  test('reach a handler that is mounted under a rewritten path', async () => {
    const strip = around((request, next) => next(new Request(request.url.replace('/legacy', ''), request)))
    const app = mounted(strip(hono().get('/me', whoami).fetch), { replaceRequest: false })
    expect(await answer(auth(app.fetch)(get('/legacy/me', ada.headers)))).toEqual([200, 'ada'])
  })

  async function nodeServer(fetch) {
    const server = serveHono({ fetch, port: 0, hostname: '127.0.0.1' })
    await once(server, 'listening')
    return { url: `http://127.0.0.1:${server.address().port}`, close: () => void server.close().closeAllConnections() }
  }

  // Last, because the servers replace the global Request and Response.
  test.each([
    ['serve', (app) => serve(app, { port: 0 })],
    ['@hono/node-server', nodeServer],
  ])('reach past bodyLimit under %s, each request with its own store', async (_, start) => {
    const server = await start(auth(limited().fetch))
    onTestFinished(() => server.close())
    const numbers = [...Array(20).keys()]
    const answers = await Promise.all(numbers.map((n) => answer(fetch(server.url, posted(`${n}`, `u${n}:`)))))
    expect(answers).toEqual(numbers.map((n) => [200, `u${n}:${n}`]))
  })
})

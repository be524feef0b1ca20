import { once } from 'node:events'
import { serve as serveHono } from '@hono/node-server'
import { methodOverride } from 'hono/method-override'
import { filter, header, key, pool } from 'reqbind'
import { worker } from 'reqbind/edge'
import { middleware, route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import * as v from 'valibot'
import { describe, expect, onTestFinished, test } from 'vitest'
import { answer, eventually, hono } from '../../context/hosts.js'

const User = key('user').of()
/** A second store would wait in vain for the only item. */
const Lease = pool(['only'], { waitMs: 50 })
const auth = filter(User, { name: header('x-user', v.string()), lease: Lease }, ({ name }) => name)
const whoami = route({ user: User, lease: Lease }, ({ user }, c) => c.text(`${c.req.method} ${user}`))

const multipart = new FormData()
multipart.set('_method', 'DELETE')

/** Early versions of Hono give a GET the form's body, and fail by themselves. */
async function overridesToGet() {
  const app = hono()
  app.use(methodOverride({ app })).get('/', (c) => c.text('ok'))
  return (await app.request('/', { method: 'POST', body: new URLSearchParams('_method=GET') })).ok
}

const WAYS = [
  ['a form', {}, '/', { body: new URLSearchParams('_method=DELETE&a=1') }, 'DELETE'],
  ...((await overridesToGet())
    ? [['a form for a GET', {}, '/', { body: new URLSearchParams('_method=GET') }, 'GET']]
    : []),
  ['a multipart form', {}, '/', { body: multipart }, 'DELETE'],
  ['a header', { header: 'x-method' }, '/', { headers: { 'x-method': 'PUT' }, body: 'a' }, 'PUT'],
  ['the query', { query: '_method' }, '/?a=1&_method=PUT', {}, 'PUT'],
]

const calling = (fetch) => (path, init) => fetch(new Request(`http://localhost${path}`, init))
const fetching = (url) => (path, init) => fetch(url + path, init)

// The servers come last, because they replace the global Request and Response.
const HOSTS = {
  'app.fetch': calling,
  worker: (fetch) => calling((request) => worker(fetch).fetch(request, {}, { waitUntil() {} })),
  async serve(fetch) {
    const server = await serve(fetch, { port: 0 })
    onTestFinished(server.close)
    return fetching(server.url)
  },
  async '@hono/node-server'(fetch) {
    const server = serveHono({ fetch, port: 0, hostname: '127.0.0.1' })
    await once(server, 'listening')
    onTestFinished(() => void server.close().closeAllConnections())
    return fetching(`http://127.0.0.1:${server.address().port}`)
  },
}

describe.each(Object.entries(HOSTS))('under %s', (name, start) => {
  describe.each(name === 'app.fetch' ? ['inside'] : ['inside', 'around'])('a filter %s the app', (place) => {
    test.each(WAYS)('reaches past methodOverride by %s', async (_, options, path, init, method) => {
      const app = hono()
      if (place === 'inside') app.use(middleware(auth))
      app.use(methodOverride({ app, ...options })).on(method, '/', whoami)
      const send = await start(place === 'inside' ? app.fetch : auth(app.fetch))
      const response = send(path, { ...init, method: 'POST', headers: { ...init.headers, 'x-user': 'ada' } })
      expect(await answer(response)).toEqual([200, `${method} ada`])
      await eventually(() => expect(Lease.stats().leased).toBe(0))
    })
  })

  test.each([
    ['other credentials', (headers) => ['/', { ...headers, 'x-user': 'bob' }]],
    ['no headers', () => ['/', {}]],
    ['another query', (headers) => ['/?id=2', headers]],
  ])('a request that a handler makes with %s gets no store', async (_, vary) => {
    const app = hono().put('/', whoami)
    app.post('/', middleware(auth), (c) => {
      const [path, headers] = vary(c.req.header())
      const context = ['worker', 'serve'].includes(name) ? c.executionCtx : undefined
      return app.fetch(new Request(new URL(path, c.req.url), { method: 'PUT', headers }), c.env, context)
    })
    const response = (await start(app.fetch))('/', { method: 'POST', headers: { 'x-user': 'ada' } })
    expect(await answer(response)).toEqual([500, expect.stringContaining('the key "user"')])
  })
})

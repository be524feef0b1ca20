import { every, except, some } from 'hono/combine'
import { cors } from 'hono/cors'
import { bearer, filter, guard, header, key, pool } from 'reqbind'
import { middleware, route } from 'reqbind/hono'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { answer, eventually, fail, hono } from '../../context/hosts.js'

const User = key('user').of()
const Lease = pool(['only'], { waitMs: 100 })
const byToken = middleware(filter(User, { token: bearer() }, ({ token }) => `token ${token}`))
const byKey = middleware(filter(User, { key: header('x-key', v.string(), { status: 401 }) }, ({ key }) => `key ${key}`))
const leasing = middleware(guard({ lease: Lease }, () => false))
const whoami = route({ user: User, lease: Lease }, ({ user }, c) => c.text(user))

const [TOKEN, KEY] = [{ authorization: 'Bearer t' }, { 'x-key': 'k' }]
/** As a minifier leaves it. */
const renamed = (handler) => Object.defineProperty(handler, 'name', { value: 'a' })

describe.each([
  ['some', some(leasing, byKey, byToken)],
  ['some, minified', renamed(some(leasing, byKey, byToken))],
  [
    'some of every',
    some(
      every(byKey, (_, next) => next()),
      every(byToken),
    ),
  ],
  ['some of a wrapper', some((c, next) => byKey(c, () => next()), byToken)],
  ['except around some', except('/open', some(byKey, byToken))],
])('%s', (_, choices) => {
  // This `onError` answers every error with 500.
  const app = hono().use(cors(), choices).get('/', whoami)

  test.each([
    [KEY, 'key k'],
    [TOKEN, 'token t'],
    [{ ...KEY, ...TOKEN }, 'key k'],
  ])('lets %j in', async (headers, user) => {
    expect(await answer(app.request('/', { headers }))).toEqual([200, user])
    await eventually(() => expect(Lease.stats().leased).toBe(0))
  })

  test('sends the last refusal if all refuse', async () => {
    const { status, headers } = await app.request('/')
    const named = ['content-type', 'www-authenticate', 'access-control-allow-origin'].map((name) => headers.get(name))
    expect([status, ...named]).toEqual([401, 'application/problem+json', 'Bearer realm="api"', '*'])
  })
})

test("under some, the handler's error goes to onError, and its 404 tries no other filter", async () => {
  const app = hono()
    .use(some(byKey, byToken, fail('tried')))
    .get('/', fail('handler'))
  expect(await answer(app.request('/', { headers: TOKEN }))).toEqual([500, 'bug: handler'])
  expect((await app.request('/other', { headers: TOKEN })).status).toBe(404)
})

test('under a some that reqbind does not know, the first refusal is sent', async () => {
  const unknown = (c, next) => byKey(c, () => next()).catch(() => byToken(c, next))
  expect((await hono().use(unknown).get('/', whoami).request('/', { headers: TOKEN })).status).toBe(401)
})

test.each([
  ['alone', byToken],
  ['under every', every(byToken)],
  ['under except', except('/open', byToken)],
  ['under a wrapper', (c, next) => byToken(c, next)],
  [
    'under a wrapper with a named next',
    (c, next) => {
      const wrappedNext = () => next()
      return byToken(c, wrappedNext)
    },
  ],
  ['under a wrapper that is called some', { some: (c, next) => byToken(c, next) }.some],
])('a refusal %s is no error', async (_, refusing) => {
  const app = hono().onError(fail('onError was called')).use(refusing).get('/', whoami)
  expect((await app.request('/')).status).toBe(401)
})

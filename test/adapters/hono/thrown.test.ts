// hono 4 and hono 5 treat a thrown problem differently. The client, `onError` and the cleanups must see no difference.

import { Hono } from 'hono'
import { setCookie } from 'hono/cookie'
import { around, filter, key, problem, provide } from 'reqbind'
import { bind, middleware } from 'reqbind/hono'
import { describe, expect, test } from 'vitest'
import { answer, eventually, hono, loggedErrors } from '../../context/hosts.js'

const gone = problem(410, 'Gone for good.')
const throwing = (error) => () => {
  throw error
}

const earlier = (c, next) => {
  setCookie(c, 'seen', '1')
  return next()
}

describe.each([
  ['bind', bind({})],
  ['bind with a provider', bind({ a: provide({}, () => 1) })],
  ['middleware', middleware(filter(key('a').of(), {}, () => 1))],
  ['middleware with around', middleware(around((_, next) => next()))],
])('behind %s', (_, ours) => {
  const appOf = (error, calls) =>
    new Hono()
      .onError((error, c) => {
        calls.push(error)
        return c.text('bug', 500, { 'x-bug': '1' })
      })
      .use(earlier, ours, (_, next) => next())
      .get('/', throwing(error))

  test("a thrown problem is the answer, with earlier headers and without onError's", async () => {
    const calls = []
    const response = await appOf(gone, calls).request('/')
    expect([response.status, Object.fromEntries(response.headers), (await response.json()).detail, calls]).toEqual([
      410,
      { 'content-type': 'application/problem+json', 'set-cookie': 'seen=1; Path=/' },
      'Gone for good.',
      [],
    ])
  })

  test('a copy of a problem counts too', async () => {
    const calls = []
    expect([(await appOf({ ...gone }, calls).request('/')).status, calls]).toEqual([410, []])
  })

  test('a thrown problem is not logged, even from an app with an onError of its own', async () => {
    const errors = loggedErrors()
    const app = new Hono()
      .use(ours)
      .get('/', throwing(gone))
      .route('/inner', hono().get('/', throwing(gone)))
    expect([(await app.request('/')).status, (await app.request('/inner')).status, errors]).toEqual([410, 410, []])
  })

  test.each([
    new Error('Failed.', { cause: gone }),
    new Error('', { cause: gone }),
    new TypeError(undefined, { cause: gone }),
  ])('an error that only has a problem as its cause is a bug: %s', async (error) => {
    const calls = []
    expect([await answer(appOf(error, calls).request('/')), calls]).toEqual([[500, 'bug'], [error]])
  })
})

test('cleanups get a thrown problem and its response', async () => {
  const seen = []
  const a = provide({}, (_, { defer }) => defer(({ response, error }) => seen.push(response.status, error)))
  await hono().get('/', bind({ a }), throwing(gone)).request('/')
  await eventually(() => expect(seen).toEqual([410, gone]))
})

test.each([
  ['json', (c) => c.json({ a: 1 }, 201), '{"a":1}'],
  ['text', (c) => c.text('a', 201), 'a'],
  ['html', (c) => c.html(Promise.resolve('<p>'), 201), '<p>'],
])('c.%s leaves as it is while a cleanup waits', async (_, make, text) => {
  let made: Response
  const a = provide({}, (_, { defer }) => defer(() => {}))
  const response = await hono()
    .get('/', bind({ a }), async (c) => (made = await make(c)))
    .request('/')
  expect([response === made, await answer(response)]).toEqual([true, [201, text]])
})

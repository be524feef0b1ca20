import { Hono } from 'hono'
import {
  apiKey,
  attempt,
  bean,
  bearer,
  filter,
  firstOf,
  handler,
  json,
  key,
  maybe,
  problem,
  provide,
  query,
  scopes,
} from 'reqbind'
import { middleware } from 'reqbind/hono'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { get, outcome, post, problemOf, refused } from '../binding.js'

describe('apiKey', () => {
  const inHeader = apiKey({ header: 'X-Api-Key' })
  const inQuery = apiKey({ query: 'key' })
  const strict = query(v.strictObject({}))

  test.each([
    ['a header', inHeader, get('/', { 'x-api-key': 'k,1=' }), 'k,1='],
    ['a cookie', apiKey({ cookie: 'key' }), get('/', { cookie: 'a=1; key=k' }), 'k'],
    ['the query', inQuery, '/?key=k%2B', 'k+'],
    ['none', inHeader, '/', refused(401, 'header X-Api-Key missing')],
    ['a blank', inQuery, '/?key=', refused(401, 'query key empty')],
    ['spaces', inQuery, '/?key=+%09', refused(401, 'query key invalid')],
    ['two', inQuery, '/?key=a&key=b', refused(401, 'query key repeated')],
    ['an optional one', apiKey({ query: 'key', optional: true }), '/', undefined],
    ['under maybe', maybe(inHeader), '/', undefined],
    ['under firstOf', firstOf(bearer(), inHeader, inQuery), '/?key=k', 'k'],
    ['beside a strict bean', bean({ inQuery, strict }), '/?key=k', { inQuery: 'k', strict: {} }],
    [
      'none, before a bad body',
      bean({ body: json(v.number()), inQuery }),
      post('application/json', '{'),
      refused(401, 'query key missing'),
    ],
  ])('%s', async (_, extractor, request, expected) => expect(await outcome(extractor, request)).toEqual(expected))

  test('each 401 has a challenge', async () => {
    const account = provide({ key: apiKey({ query: 'key', realm: 'shop' }) }, () => problem(401))
    expect((await problemOf(account, '/?key=k')).headers.get('www-authenticate')).toBe('ApiKey realm="shop"')
    const { headers } = await problemOf(firstOf(bearer(), inHeader), '/')
    expect(headers.get('www-authenticate')).toBe('Bearer realm="api", ApiKey realm="api"')
  })

  test.each([undefined, {}, { header: '' }, { header: 'a', query: 'b' }])('%j names no one place', (options) =>
    expect(() => apiKey(options)).toThrow('needs one of header, cookie and query'),
  )
})

describe('scopes', () => {
  const listed = provide({ token: bearer() }, ({ token }) => token.split('+'))
  const as = (token: string) => get('/', { authorization: `Bearer ${token}` })
  const both = scopes(listed, ['read', 'write'])

  test.each([
    ['all, and more', both, as('write+admin+read'), true],
    ['one of two', both, as('read'), refused(403)],
    ['another case, or a longer name', both, as('READ+writer'), refused(403)],
    ['no credentials', both, '/', refused(401, 'header authorization missing')],
    ['a set', scopes(query('s', v.set(v.string())), ['a']), '/?s=a,b', true],
    ['nothing granted', scopes(maybe(listed), ['read']), '/', refused(403)],
    ['a guest under maybe', maybe(both), '/', undefined],
    ['a member under maybe', maybe(both), as('read'), refused(403)],
    ['under firstOf', firstOf(both, apiKey({ query: 'key' })), '/?key=k', 'k'],
    [
      'under attempt',
      attempt(both),
      as('read'),
      expect.objectContaining({ error: expect.objectContaining({ status: 403 }) }),
    ],
  ])('%s', async (_, extractor, request, expected) => expect(await outcome(extractor, request)).toEqual(expected))

  test("as middleware, it sends RFC 6750's challenge", async () => {
    const Granted = key('granted').of()
    const auth = filter(Granted, { listed }, ({ listed }) => listed)
    const app = new Hono().use(middleware(auth, scopes(Granted, ['read', 'write']))).get('/', (c) => c.text(''))
    const response = await app.request(as('read'))
    expect(response.headers.get('www-authenticate')).toBe('Bearer error="insufficient_scope", scope="read write"')
    expect(await response.json()).toMatchObject({ status: 403, detail: 'The credentials lack the scope write.' })
    expect((await app.request(as('read+write'))).status).toBe(200)
  })

  test('a string of scopes is a bug, and lets nobody in', () => {
    const handle = handler({ may: scopes(bearer(), ['a']) }, () => new Response())
    expect(() => handle(as('a'))).toThrow('got a string')
  })

  test.each([['read write'], [['read write']], [['"']], [['']]])('%j is no list of names', (names) =>
    expect(() => scopes(listed, names)).toThrow('needs a list of names'),
  )
})

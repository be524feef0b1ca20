import { expect, test } from 'vitest'
import { posting, refused } from '../../runtimes/client.js'
import { SIGNED_IN, type Visit } from './visitor.js'

const json = (text: string) => posting('application/json', text)

function upload() {
  const body = new FormData()
  body.set('n', '2')
  body.set('file', new File(['é'.repeat(100_000)], 'a.txt'))
  return { method: 'POST', body }
}

/** What every host must do alike. */
export function routes(visit: Visit) {
  // biome-ignore format: one case a line
  test.each([
    ['a%2Fb%20c%2Cd%2525/x/y%2Fz', 'a/b c,d%25', ['a/b c,d%25'], ['x', 'y/z']],
    ['a,b%2Cc/x,y', 'a,b,c', ['a', 'b,c'], ['x,y']],
    ['a%2Cb/a,b', 'a,b', ['a,b'], ['a,b']],
    ['%252F/%2541/%252C', '%2F', ['%2F'], ['%41', '%2C']],
    ['100%25/%C3%A9%F0%9F%8D%B5', '100%', ['100%'], ['é🍵']],
    ['a+b;c=1/params', 'a+b;c=1', ['a+b;c=1'], ['params']],
  ])('decodes /params/%s once', async (path, id, ids, segments) => {
    expect(await visit().ask(`/params/${path}`)).toEqual({ id, ids, rest: segments.join('/'), segments })
  })

  // biome-ignore format: one case a line
  test.each([
    ['lists', 'lists?id=1,2&tag=a,b&id=3&tag=c', {}, { id: [1, 2, 3], tag: ['a', 'b', 'c'] }],
    ['lists in brackets', 'lists?id[]=1&id[]=2&tag=a+b', {}, { id: [1, 2], tag: ['a b'] }],
    ['a bad query', 'lists?id=x', {}, refused(400, 'query id[0] invalid', 'query tag missing')],
    ['JSON', 'json', json('{"n":1,"at":"2020-01-02"}'), { body: { n: 1, at: '2020-01-02T00:00:00.000Z' } }],
    ['bad JSON', 'json', json('{"n":"x","at":"2020-01-02"}'), refused(400, 'body n invalid')],
    ['another media type', 'json', posting('text/csv', 'n'), { status: 415, issues: expect.any(Array) }],
    ['zod', 'zod?n=1,2', json('{"name":"Ada"}'), { n: [1, 2], body: { name: 'Ada' } }],
    ['bad input to zod', 'zod?n=1', json('{}'), refused(400, 'body name missing')],
    ['an upload', 'upload', upload(), { n: 2, name: 'a.txt', text: 'é'.repeat(100_000) }],
    ['a filter in the spec', 'me?n=1', SIGNED_IN, { me: { name: 'Ada' }, n: 1 }],
    ["the host's context", 'visitor', { headers: { 'x-visitor': 'Bo' } }, { visitor: 'Bo' }],
  ])('answers %s', async (_, path, init, expected) => {
    expect(await visit().ask(`/suite/${path}`, init)).toEqual(expected)
  })

  test("sends a filter's 401 alone, with its challenge", async () => {
    const response = await visit().send('/suite/me?n=x', { headers: { authorization: 'Bearer eve' } })
    expect(response.headers.get('www-authenticate')).toMatch(/^Bearer/)
    expect([response.status, await response.json()]).toEqual([
      401,
      { type: 'about:blank', title: 'Unauthorized', status: 401, detail: 'Please sign in.' },
    ])
  })

  test("follows the manual's recipe", async () => {
    const { send } = visit()
    expect(await (await send('/orders/7', SIGNED_IN)).text()).toContain('Tea')
    const others = [send('/orders/7'), send('/orders/x', SIGNED_IN), send('/orders/100', SIGNED_IN)]
    expect((await Promise.all(others)).map(({ status }) => status)).toEqual([401, 400, 404])
  })

  test.each([
    ['saved', /200/, null, ['commit', 'close']],
    ['redirect', /30[237]/, '/done', ['commit', 'close']],
    ['members', /303/, '/done?sign-in', []],
    ['conflict', /409/, null, ['rollback 409', 'close']],
    ['thrown', /409/, null, ['rollback error', 'close']],
    ['bug', /500/, null, ['rollback error', 'close']],
  ])('ends the transaction of /suite/%s once', async (name, status, location, expected) => {
    const { send, notes } = visit()
    const response = await send(`/suite/${name}`, { method: 'POST' })
    expect(`${response.status}`).toMatch(status)
    expect(response.headers.get('location')).toBe(location)
    expect(await response.text()).not.toContain('secret')
    await notes().toEqual(expected)
  })

  test('holds a lease through a stream', () => visit().expectHeldThrough('/suite/stream'))

  test('returns the lease of a client that leaves', async () => {
    const [{ send, leased }, client] = [visit(), new AbortController()]
    await send('/suite/stream', { signal: client.signal })
    await leased().toBe(1)
    client.abort()
    await leased().toBe(0)
  })
}

/** For hosts whose routes must return a `Response`. */
export function responsesOnly(visit: Visit) {
  test('rolls back where a route returns data', async () => {
    const { send, notes } = visit()
    expect((await send('/suite/data')).status).toBe(500)
    await notes().toEqual(['rollback 500', 'close'])
  })
}

export function wrapped(visit: Visit) {
  test.each([
    ['{"n":1}', { body: { n: 1 } }],
    ['{}', { status: 400, body: '{}' }],
  ])('runs %s under onProblem', async (body, expected) => {
    expect(await visit().ask('/wrapped', json(body))).toEqual(expected)
  })
}

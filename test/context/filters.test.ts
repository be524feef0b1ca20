import { createRequire } from 'node:module'
import * as ours from 'neverthrow'
import { around, bearer, filter, guard, handler, header, json, key, override, problem, provide, query } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { get } from '../binding.js'
import { answer, done, hosts, pause } from './hosts.js'

// Loading it anew gives other classes, as a second installed version would.
const require = createRequire(import.meta.url)
delete require.cache[require.resolve('neverthrow')]
const theirs = require('neverthrow')
const { err, ok } = ours

const User = key('user').of()
const auth = filter(User, { token: bearer() }, async ({ token }) => {
  await pause(token.length % 3)
  return token === 'nobody' ? err(problem(401, 'Unknown token.')) : ok({ name: token, roles: [token] })
})
const as = (token, init?) => ({ ...init, headers: { authorization: `Bearer ${token}`, ...init?.headers } })
const whoami = [{ user: User }, ({ user }) => new Response(user.name)]
const posted = (body) => ({ method: 'POST', body, headers: { 'content-type': 'application/json' } })

test('the second copy of neverthrow is really another', () => expect(theirs.Err).not.toBe(ours.Err))

describe.each(hosts)('%s', (_, app) => {
  test('concurrent requests each get their own user', async () => {
    const send = app(...whoami, auth)
    const names = Array.from({ length: 120 }, (_, index) => `u${index}`)
    const answers = await Promise.all(names.map((name) => answer(send('/', as(name)))))
    expect(answers).toEqual(names.map((name) => [200, name]))
  })

  test('a provider receives the key', async () => {
    const greeting = provide({ user: User }, ({ user }) => `Hello, ${user.name}`)
    const send = app({ greeting }, ({ greeting }) => new Response(greeting), auth)
    expect(await answer(send('/', as('ada')))).toEqual([200, 'Hello, ada'])
  })

  test.each([[{}], [as('nobody')]])('a refusal is a 401 with a challenge: %j', async (init) => {
    const response = await app(...whoami, auth)('/', init)
    expect([response.status, response.headers.get('www-authenticate')]).toEqual([401, expect.stringMatching(/^Bearer/)])
  })

  test('a 401 comes before the body is read', async () => {
    let pulls = 0
    const body = new ReadableStream({ pull: () => void pulls++ }, { highWaterMark: 0 })
    const response = await app({ body: json(v.any()) }, done, auth)('/', { ...posted(body), duplex: 'half' })
    expect([response.status, pulls]).toEqual([401, 0])
  })

  test('filters run outermost first, then providers in declaration order', async () => {
    const log = []
    const step = (name, ms) => async () => pause(ms).then(() => log.push(name) > 0)
    const spec = { slow: provide({}, step('slow', 10)), fast: provide({}, step('fast', 0)) }
    await app(spec, done, guard({}, step('outer', 10)), guard({}, step('inner', 0)))()
    expect(log).toEqual(['outer', 'inner', 'slow', 'fast'])
  })

  test('a key that no filter set throws an error that names it', async () => {
    expect(await answer(app(...whoami)())).toEqual([500, expect.stringContaining('the key "user"')])
  })

  test('keys of one name are told apart, and may hold undefined', async () => {
    const [A, B] = [key('same').of(), key('same').of()]
    const filters = [filter(A, {}, () => 1), filter(B, {}, () => undefined)]
    const send = app({ a: A, b: B }, ({ a, b }) => new Response(`${a} ${b}`), ...filters)
    expect(await answer(send())).toEqual([200, '1 undefined'])
  })

  test('a guard checks roles', async () => {
    const send = app(
      ...whoami,
      auth,
      guard({ user: User }, ({ user }) => user.roles.includes('admin')),
    )
    expect([(await send('/', as('admin'))).status, (await send('/', as('guest'))).status]).toEqual([200, 403])
  })

  test.each([
    ['true', () => true, 200],
    ['ok()', () => ok(undefined), 200],
    ['a foreign okAsync', () => theirs.okAsync(true), 200],
    ['false', async () => false, 403],
    ['a truthy value', () => 'yes', 403],
    ['nothing', () => undefined, 403],
    ['ok(false)', () => ok(false), 403],
    ['an err with no problem', () => theirs.err('no'), 403],
    ['a foreign errAsync', () => theirs.errAsync(problem(429)), 429],
    ['a bare problem', () => problem(404), 404],
  ])('a guard that answers %s', async (_, verdict, status) => {
    expect((await app({}, done, guard({}, verdict))()).status).toBe(status)
  })

  test.each([
    ['err', () => theirs.err(problem(402)), 402, '"status":402'],
    ['a promise of err', async () => theirs.err(problem(402)), 402, '"status":402'],
    ['errAsync', () => theirs.errAsync(problem(402)), 402, '"status":402'],
    ['an err with no problem', () => theirs.err('no'), 500, 'must hold a Problem'],
    ['ok', () => theirs.ok('<value>'), 200, '<value>'],
    ['okAsync', () => theirs.okAsync('<value>'), 200, '<value>'],
  ])("another neverthrow's %s, from a filter and a provider", async (_, give, status, text) => {
    const show = ({ value }) => new Response(value)
    for (const send of [app({ value: User }, show, filter(User, {}, give)), app({ value: provide({}, give) }, show)]) {
      expect(await answer(send())).toEqual([status, expect.stringContaining(text)])
    }
  })

  test('around may refuse with a Result', async () => {
    expect(
      (
        await app(
          {},
          done,
          around(() => theirs.errAsync(problem(410))),
        )()
      ).status,
    ).toBe(410)
  })

  test('around rewrites the query and keeps the store', async () => {
    const legacy = around((request, next) => next(new Request(request.url.replace('pageSize=', 'limit='), request)))
    const spec = { user: User, limit: query('limit', v.number()) }
    const send = app(spec, ({ user, limit }) => new Response(user.name + limit), auth, legacy)
    expect(await answer(send('/?pageSize=5', as('ada')))).toEqual([200, 'ada5'])
  })

  test('around rewrites the response', async () => {
    const envelope = around(async (_, next) => Response.json({ data: await (await next()).text() }))
    const response = await app({}, done, envelope)()
    expect([response.headers.get('content-type'), await response.json()]).toEqual([
      'application/json',
      { data: 'done' },
    ])
  })

  test('a filter and the handler share the body', async () => {
    const signed = guard({ body: json(v.object({ n: v.number() })) }, ({ body }) => body.n === 1)
    const send = app({ body: json(v.any()) }, ({ body }) => Response.json(body), signed)
    expect(await answer(send('/', posted('{"n":1}')))).toEqual([200, '{"n":1}'])
  })

  test('override skips the filter, and the outermost one wins', async () => {
    const send = app(...whoami, override(User, { name: 'outer' }), override(User, { name: 'inner' }), auth)
    expect(await answer(send())).toEqual([200, 'outer'])
  })

  test('override replaces a provider, whose inputs are then not asked for', async () => {
    const tenant = provide({ id: header('x-tenant', v.string()) }, ({ id }) => id)
    const send = app({ tenant }, ({ tenant }) => new Response(tenant), override(tenant, 'fake'))
    expect(await answer(send())).toEqual([200, 'fake'])
  })
})

describe('plain filters', () => {
  test('pass further arguments on untouched', async () => {
    const [env, context] = [{}, {}]
    const filters = [override(User, 1), guard({}, () => true), around((request, next) => next(new Request(request)))]
    let seen: unknown[]
    const inner = (_, ...args) => new Response(`${(seen = args)}`)
    await filters.reduceRight((next, each) => each(next), inner)(get('/'), env, context, 3)
    expect(seen.map((arg, index) => arg === [env, context, 3][index])).toEqual([true, true, true])
  })

  test('make no promise for synchronous work, and touch neither the signal nor the body', () => {
    const untouchable = (target, name) => Object.defineProperty(target, name, { get: () => expect.fail(name) })
    const response = untouchable(done(), 'body')
    const inner = handler({ user: User, n: provide({}, () => 1) }, () => response)
    const app = filter(User, {}, () => 'ada')(guard({ user: User }, () => true)(inner))
    expect(app(untouchable(get('/'), 'signal')) === response).toBe(true)
  })

  test('keep the store through a slow router', async () => {
    const inner = handler(...whoami)
    const app = auth((request) => pause(5).then(() => inner(request)))
    expect(await answer(app(new Request('http://localhost/', as('ada'))))).toEqual([200, 'ada'])
  })

  test('leave nothing on a Request that is sent again', async () => {
    const request = new Request('http://localhost/', as('ada'))
    await auth(handler(...whoami))(request)
    expect(() => handler(...whoami)(request)).toThrow('the key "user"')
  })
})

import { setTimeout as sleep } from 'node:timers/promises'
import { Hono } from 'hono'
import { err, ok } from 'neverthrow'
import {
  bean,
  cookie,
  dataTables,
  fields,
  filter,
  handler,
  header,
  json,
  key,
  override,
  parts,
  path,
  problem,
  provide,
  query,
  selector,
  sort,
} from 'reqbind'
import { adapter, context } from 'reqbind/adapter'
import { route as honoRoute } from 'reqbind/hono'
import * as zod from 'reqbind/zod'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { toLambda } from '../frameworks/apps/aws-lambda/lambda.js'

const get = (path = '/') => new Request(`http://localhost${path}`)
const host = (options = {}) => adapter({ request: (request) => request, ...options })

const throwing = (thrown) => () => {
  throw thrown
}

/** A provider whose slow cleanup notes how the request ended. */
function noting() {
  const notes = []
  const held = provide({}, (_, { defer }) =>
    defer(async (outcome) => {
      await sleep(1)
      notes.push('error' in outcome ? 'error' : outcome.response.status)
    }),
  )
  return { notes, held }
}

describe('how a call ends', () => {
  class Moved {
    status = 303
    location = '/café/茶'
  }
  const route = host({
    redirect: (thrown) => (thrown instanceof Moved ? thrown : undefined),
    status: (result) => result?.code,
    refuse: ({ problem, location }) => `refused ${problem.status} ${location}`,
  })
  const elsewhere = () => new Response(null, { status: 302, headers: { location: '/a' } })
  const upstream = Object.assign(new Error('Moved'), { status: 302, headers: elsewhere().headers })

  // biome-ignore format: one case a line
  test.each([
    ['data', () => ({ a: 1 }), { gives: { a: 1 } }, 200],
    ['nothing', () => {}, { gives: undefined }, 200],
    ['ok of data', async () => ok(1), { gives: 1 }, 200],
    ['data with a status', () => ({ code: 422 }), { gives: { code: 422 } }, 422],
    ['a response', () => new Response(null, { status: 404 }), { gives: expect.any(Response) }, 404],
    ['a problem', () => problem(409), { gives: 'refused 409 undefined' }, 409],
    ['a thrown problem', throwing(problem(409)), { gives: 'refused 409 undefined' }, 'error'],
    ['err of a response', () => err(elsewhere()), { gives: 'refused 302 /a' }, 302],
    ['a thrown redirect response', throwing(elsewhere()), { gives: 'refused 302 /a' }, 302],
    ["the host's redirect", throwing(new Moved()), { throws: new Moved() }, 303],
    ['another thrown response', throwing(new Response(null, { status: 404 })), { throws: expect.any(Response) }, 'error'],
    ["a client's error about a redirect", throwing(upstream), { throws: upstream }, 'error'],
    ['a throw of nothing', throwing(undefined), { throws: undefined }, 'error'],
  ])('with %s', async (_, fn, expected, note) => {
    const { notes, held } = noting()
    const ending = route({ held }, fn)(get()).then((gives) => ({ gives }), (throws) => ({ throws }))
    expect(await ending).toStrictEqual(expected)
    await vi.waitFor(() => expect(notes).toEqual([note]))
  })

  test('with a failed commit, which a redirect does not hide', async () => {
    const tx = provide({}, (_, { defer }) => defer(throwing(new Error('No commit')), { until: 'handler' }))
    await expect(route({ tx }, throwing(new Moved()))(get())).rejects.toThrow('No commit')
  })

  test('with an upload that broke off, whatever the function made of it', async () => {
    const init = { method: 'POST', headers: { 'content-type': 'multipart/form-data; boundary=b' }, body: '--b\r\n' }
    const save = route({ upload: parts() }, ({ upload }) =>
      upload[Symbol.asyncIterator]()
        .next()
        .catch(() => 'saved'),
    )
    expect(await save(new Request('http://localhost', init))).toBe('refused 400 undefined')
  })
})

test.each([
  [{ n: query('n', v.number()) }, { n: ['This parameter is required.'], '': ['This parameter is required.'] }],
  [{ no: provide({}, () => problem(403, 'Not yours.')) }, { '': ['Not yours.'] }],
  [{ no: provide({}, () => new Response('no', { status: 401 })) }, { '': ['Unauthorized'] }],
])('gives a refusal in the shape of a failed submission', async (spec, errors) => {
  const form = await host({ refuse: ({ form }) => form })(spec, () => 'reached')(get())
  expect(form).toStrictEqual({ ok: false, errors, sent: {}, problem: expect.any(Object) })
})

describe('cleanups', () => {
  test('finish before plain data is returned', async () => {
    const { notes, held } = noting()
    await host()({ held }, () => 1)(get())
    expect(notes).toEqual([200])
  })

  test('wait for every promise in the data, even after one has failed', async () => {
    const { notes, held } = noting()
    let finish: () => void
    const inner = new Promise<void>((resolve) => (finish = resolve))
    const data = { failed: Promise.reject(new Error()), deep: new Map([[1, [Promise.resolve({ inner })]]]) }
    await host()({ held }, () => Object.assign(data, { data }))(get())
    await sleep(10)
    expect(notes).toEqual([])
    finish()
    await vi.waitFor(() => expect(notes).toEqual(['error']))
  })

  test("go to the platform's waitUntil", async () => {
    const [{ notes, held }, work] = [noting(), []]
    await host({ waitUntil: (each) => work.push(each) })({ held }, () => new Response('a'))(get())
    await Promise.all(work)
    expect(notes).toEqual([200])
  })

  const frozen = host({ freezes: true })

  test.each([
    ['text', () => new Response('a'), 200],
    ['a long stream', () => new Response(new Blob([new Uint8Array(1e6)]).stream()), 200],
    ['a problem', () => problem(409), 409],
    ['an exception', throwing(new Error()), 'error'],
  ])('finish before a host that freezes gets %s', async (_, fn, note) => {
    const { notes, held } = noting()
    await frozen({ held }, fn)(get()).catch(() => {})
    expect(notes).toEqual([note])
  })

  test("finish before the manual's Lambda handler answers", async () => {
    const { notes, held } = noting()
    const spec = { held, n: query('n', v.number()), who: cookie('who', v.string()), body: json(v.string()) }
    const echo = honoRoute(spec, ({ n, who, body }, c) => c.text(`${n} ${who} ${body}`, 201, { 'set-cookie': 'a=1' }))
    const answer = await toLambda(new Hono().post('/orders', echo))({
      rawPath: '/orders',
      rawQueryString: 'n=1',
      headers: { 'content-type': 'application/json' },
      cookies: ['a=0', 'who=Ada'],
      body: btoa('"Tea"'),
      isBase64Encoded: true,
      requestContext: { domainName: 'localhost', http: { method: 'POST' } },
    })
    expect([answer, notes]).toMatchObject([{ statusCode: 201, cookies: ['a=1'], body: btoa('1 Ada Tea') }, [201]])
  })
})

describe('the store', () => {
  const User = key('user').of<string>()

  test('is not shared by handlers that run at once for one request', async () => {
    let opened = 0
    const tx = provide({}, () => ++opened)
    const [load, shared] = [host()({ tx }, ({ tx }) => sleep(1, tx)), get()]
    expect(await Promise.all([load(shared), load(shared)])).toEqual([1, 2])
  })

  test('is that of a filter around the call', async () => {
    const whoami = host()({ me: filter(User, {}, () => problem(401)) }, ({ me }) => new Response(me))
    expect(await (await override(User, 'Ada')(whoami)(get())).text()).toBe('Ada')
  })

  test('names a key that no filter set', async () => {
    await expect(host()({ User }, () => 1)(get())).rejects.toThrow('"user"')
  })
})

test('asks the host only for what the spec reads', async () => {
  const route = host({ params: throwing(new Error('params')), query: throwing(new Error('query')) })
  expect(await route({}, () => 1)(get())).toBe(1)
  await expect(route({ id: path('id', v.string()) }, () => 1)(get())).rejects.toThrow('params')
})

describe('where the host rewrites the query', () => {
  const declaring = (extractor) => () => host({ rewritesQuery: true })({ extractor }, () => 1)
  const Texts = v.array(v.string())

  test.each([
    ['a list of strings', query('tag', Texts)],
    ['one of zod', zod.query('tag', z.array(z.string()))],
    ['one in a bean', query(v.object({ tag: v.optional(Texts) }))],
    ['one deep in the spec', bean({ tags: provide({ tags: query('tag', Texts) }, () => 1) })],
  ])('%s throws at declaration', (_, extractor) => expect(declaring(extractor)).toThrow("{ separator: ',' }"))

  test.each([
    ['a separator', query('tag', Texts, { separator: ',' })],
    ['no splitting', query('tag', Texts, { separator: false })],
    ['a form', query('tag', Texts, { html: true })],
    ['numbers', query('id', v.array(v.number()))],
    ['a header', header('x-tag', Texts)],
    ['a page', selector()],
    ['a table', dataTables({ columns: ['a'] })],
  ])('%s is declared', (_, extractor) => expect(declaring(extractor)).not.toThrow())

  test('sort and fields split at an escaped comma', async () => {
    const list = host({ rewritesQuery: true })(
      { by: sort(['a', 'b']), only: fields(['a', 'b', 'c']) },
      (values) => values,
    )
    const { by, only } = await list(get('/?sort=a%2C-b&fields=a%2Cb'))
    expect([by.map(({ field }) => field), only]).toEqual([
      ['a', 'b'],
      ['a', 'b'],
    ])
  })
})

test('refuses path() at declaration where the host has no parameters', () => {
  expect(() => host()({ id: path('id', v.string()) }, () => 1)).toThrow('no path parameters')
})

test("context reads the host's arguments, and says so where there is no host", async () => {
  const spec = { user: context(async (_request, locals) => locals.user) }
  expect(await host()(spec, (values) => values)(get(), { user: 'Ada' })).toEqual({ user: 'Ada' })
  expect(() => handler(spec, () => new Response())(get())).toThrow("framework's entry")
})

import { Hono } from 'hono'
import * as v from 'valibot'
import { expect, test, vi } from 'vitest'
import { get, outcome, post } from '../binding.js'

async function load() {
  vi.resetModules()
  return {
    ...(await import('reqbind')),
    ...(await import('reqbind/hono')),
    ...(await import('reqbind/openapi')),
    ...(await import('reqbind/ambient')),
  }
}
const [ours, theirs] = [await load(), await load()]

const echo = (spec) => ours.handler(spec, (values) => Response.json(values))
const jsonOf = async (handle, request = get('/')) => (await handle(request)).json()
const setting = (copy, key, value) => copy.filter(key, {}, () => value)

test('the two are copies', () => expect(theirs.handler).not.toBe(ours.handler))

test('a key that a filter of one copy sets is read under the other', async () => {
  const user = theirs.key('user').of()
  expect(await jsonOf(setting(theirs, user, 'Ada')(echo({ user })))).toEqual({ user: 'Ada' })
})

test('across copies, keys of one name are one key', async () => {
  const [mine, other] = [ours.key('user').of(), theirs.key('user').of()]
  const auth = setting(theirs, other, 'Ada')
  const far = ours.provide({}, () => ours.current(mine))
  const spec = { mine, optional: ours.maybe(mine), far }
  expect(await jsonOf(theirs.ambient(auth(echo(spec))))).toEqual({ mine: 'Ada', optional: 'Ada', far: 'Ada' })
  expect(await jsonOf(ours.override(mine, 'Bob')(auth(echo({ other }))))).toEqual({ other: 'Bob' })
  const app = new Hono().use(theirs.middleware(auth)).get(
    '/',
    ours.route({ mine }, () => new Response()),
  )
  expect(() => ours.checkRoutes(app)).not.toThrow()
})

test('a key prefers its own value, and takes neither of two namesakes', async () => {
  const [mine, first, second] = [ours, theirs, theirs].map((copy) => copy.key('user').of())
  const read = echo({ user: ours.maybe(mine) })
  expect(await jsonOf(setting(ours, mine, 'own')(setting(theirs, first, 'a')(read)))).toEqual({ user: 'own' })
  expect(await jsonOf(setting(theirs, first, 'a')(setting(theirs, second, 'b')(read)))).toEqual({})
})

test('a pool lends its item once to a request that both copies serve, and gets it back', async () => {
  const item = theirs.pool(['a'], { waitMs: 0 })
  const app = new Hono().use(theirs.middleware(theirs.guard({ item }, () => true))).get(
    '/',
    ours.route({ item }, ({ item }, c) => c.text(item)),
  )
  expect(await (await app.request('/')).text()).toBe('a')
  await vi.waitFor(() => expect(item.stats().leased).toBe(0))
})

test('both read one query, one cookie header and one body', async () => {
  const reading = (copy) =>
    copy.bean({
      range: copy.query('range', v.object({ to: v.number() })),
      ids: copy.cookie('ids', v.array(v.number())),
      form: copy.form(v.object({ n: v.number() })),
    })
  const request = new Request('http://localhost/?range[to]=2', {
    method: 'POST',
    headers: { cookie: 'ids=1,2' },
    body: new URLSearchParams('n=3'),
  })
  const value = { range: { to: 2 }, ids: [1, 2], form: { n: 3 } }
  expect(await outcome(ours.bean({ a: reading(theirs), b: reading(ours) }), request)).toEqual({ a: value, b: value })
})

test("a fault in a body that the other copy has opened is the client's", async () => {
  const both = ours.bean({ a: theirs.json(v.unknown()), b: ours.json(v.unknown()) })
  const broken = post('application/json', 'no gzip', { 'content-encoding': 'gzip' })
  expect(await outcome(both, broken)).toMatchObject({ status: 400 })
})

test('a secret of the other copy is not sent back', async () => {
  const form = ours.submission(v.object({ name: v.string(), password: theirs.secret(v.string()) }))
  const { sent } = await outcome(form, post('application/x-www-form-urlencoded', 'name=Ada&password=hush'))
  expect(sent).toEqual({ name: 'Ada' })
})

test("links use the names of the other copy's selector", async () => {
  const page = await outcome(theirs.selector({ names: { page: 'p' } }), '/?p=2')
  expect(ours.pageLinks('/', page, 100)).toContain('<?p=3&limit=25>; rel="next"')
})

test("the document of one copy has the other's routes whole", () => {
  function appOf(copy) {
    const auth = copy.filter(copy.key('user').of(), { token: copy.bearer() }, () => 'Ada')
    const respond = copy.responses({ 200: v.object({ at: v.date() }) })
    const spec = { id: copy.path('id', v.number()), body: copy.json(v.object({ n: v.number() })), respond }
    const put = copy.route(spec, () => new Response())
    return new Hono().use(copy.middleware(auth)).put('/:id', copy.describe({ summary: 'Put' }), put)
  }
  const options = { info: { title: 'Shop', version: '1' } }
  const document = ours.openapi(appOf(theirs), options)
  expect(document.paths['/{id}'].put).toMatchObject({ summary: 'Put', security: [{ bearer: [] }] })
  expect(document).toEqual(ours.openapi(appOf(ours), options))
})

import { Hono } from 'hono'
import { setCookie } from 'hono/cookie'
import { handler, json, path, provide, responses, secret } from 'reqbind'
import { bind, route } from 'reqbind/hono'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { get, outcome, post } from '../binding.js'
import { send } from './sending.js'

const written = async (schema, value) => (await send({ 200: schema }, 200, value)).json()

const User = v.object({ id: v.number() })
const Named = v.object({ name: v.string() })
const Tree = v.object({ id: v.number(), children: v.array(v.lazy(() => Tree)) })
const Tagged = v.variant('name', [v.object({ name: v.literal('Bo') }), v.object({ name: v.literal('Ada') })])
const Token = secret(v.string())
const ada = { id: 1, name: 'Ada', hash: 'hush' }

class Row {
  id = 1
  hash = 'hush'
  toJSON() {
    return { ...this }
  }
}

test.each([
  ['an object', User, ada, { id: 1 }],
  ['a list', v.array(User), [ada], [{ id: 1 }]],
  ['a set', v.set(User), new Set([ada]), [{ id: 1 }]],
  ['a tuple', v.tuple([User]), [ada, 'hush'], [{ id: 1 }]],
  ['a record', v.record(v.string(), User), { a: ada }, { a: { id: 1 } }],
  ['the rest of an object', v.objectWithRest({}, User), { a: ada }, { a: { id: 1 } }],
  ['a union', v.union([v.string(), User]), ada, { id: 1 }],
  ['a union, by its first match', v.union([User, v.object({ id: v.number(), hash: v.string() })]), ada, { id: 1 }],
  ['a variant', Tagged, ada, { name: 'Ada' }],
  ['an intersection', v.intersect([User, Named]), ada, { id: 1, name: 'Ada' }],
  [
    'a recursive schema',
    Tree,
    { ...ada, children: [{ ...ada, children: [] }] },
    { id: 1, children: [{ id: 1, children: [] }] },
  ],
  [
    'a declared member of a loose object',
    v.looseObject({ user: User }),
    { user: ada, n: 1 },
    { user: { id: 1 }, n: 1 },
  ],
  ['an instance with toJSON', User, new Row(), { id: 1 }],
  ['an object with its own toJSON', User, { ...ada, toJSON: () => ada }, { id: 1 }],
  ['an asynchronous schema', v.objectAsync({ id: v.number() }), ada, { id: 1 }],
])('strips %s', async (_, schema, value, expected) => {
  expect(await written(schema, value)).toEqual(expected)
})

test.each([
  ['a date', v.date(), new Date(0), '1970-01-01T00:00:00.000Z'],
  ['a bigint', v.array(v.bigint()), [2n ** 64n], ['18446744073709551616']],
  ['sets in a set', v.set(v.set(v.bigint())), new Set([new Set([1n])]), [['1']]],
  ['a default', v.object({ role: v.optional(v.string(), 'user') }), {}, { role: 'user' }],
  ['the result of a transform', v.pipe(v.string(), v.transform(BigInt)), '7', '7'],
  ['undefined', v.optional(User), undefined, null],
  ['what toJSON gives', v.instance(URL), new URL('http://localhost/a'), 'http://localhost/a'],
  ['a secret', Token, 'hush', '[secret]'],
  ['secrets at any depth', v.record(v.string(), v.set(Token)), { a: new Set(['hush']) }, { a: ['[secret]'] }],
  ['a secret object', v.array(secret(User)), [ada], ['[secret]']],
  ['a secret that was bound earlier', v.unknown(), { a: [v.parse(Token, 'hush')] }, { a: ['[secret]'] }],
])('writes %s', async (_, schema, value, expected) => {
  expect(await written(schema, value)).toEqual(expected)
})

test('json reads back what respond writes, and the value is left as it was', async () => {
  const Event = v.object({ at: v.date(), ids: v.set(v.bigint()) })
  const make = () => ({ at: new Date(5), ids: new Set([1n]) })
  const value = { known: make(), open: make() }
  const body = await written(v.object({ known: Event, open: v.unknown() }), value)
  const both = json(v.object({ known: Event, open: Event }))
  expect(await outcome(both, post('application/json', JSON.stringify(body)))).toEqual(value)
  expect(value.open).toEqual(make())
})

const One = (entry) => v.object({ a: entry })

test.each([
  [v.array(User), [ada, { id: 'hush' }], 'the member "1[id]" does not fit the schema, which expects number'],
  [User, 'hush', 'the value does not fit the schema, which expects Object'],
  [One(User), { a: {} }, 'the member "a[id]" is missing'],
  [One(v.pipe(v.string(), v.email())), { a: 'hush' }, 'the member "a" fails the check "email"'],
  [
    One(v.number((issue) => `Not ${issue.input}`)),
    { a: 'hush' },
    'the member "a" does not fit the schema, which expects number',
  ],
  [
    One(v.union([v.null(), v.string(), User])),
    { a: { id: 'hush' } },
    'the member "a[id]" does not fit the schema, which expects number',
  ],
  [v.strictObject({ id: v.number() }), { id: 1, hash: 'hush' }, 'the member "hash" is not allowed by the schema'],
  [One(v.array(v.number())), { a: [1, 1 / 0] }, 'the member "a[1]" is not finite, so JSON cannot hold it'],
  [One(v.unknown()), { a: new Map([[1, 'hush']]) }, 'the member "a" is a Map, which JSON cannot hold'],
  [One(v.unknown()), { a: Promise.resolve() }, 'the member "a" is a Promise, which JSON cannot hold'],
  [One(v.unknown()), { a: new Date('hush') }, 'the member "a" is an invalid date'],
  [
    v.looseObject({ hash: Token }),
    { ...ada, toJSON: () => ada },
    'the value has its own toJSON, which would get round the schema',
  ],
  [
    { type: 'text/csv', schema: User },
    ada,
    'the value must be text, bytes, a Blob or a stream, because its media type is not JSON',
  ],
])('a value that does not fit throws, without the value: %#', async (entry, value, message) => {
  const error = await send({ 200: entry }, 200, value).catch((thrown) => thrown)
  expect([error.message, error.cause, Object.keys(error)]).toEqual([`respond(200): ${message}.`, undefined, []])
})

const PROBLEM = 'application/problem+json'
const notFound = '{"type":"about:blank","title":"Not Found","status":404,"detail":"Gone."}'

test.each([
  ['text below 400', { 204: 'Done.' }, [204], [204, null, '']],
  ['text from 400 up', { 404: 'Gone.' }, [404], [404, PROBLEM, notFound]],
  ['text, whatever value comes with it', { 202: { description: 'Later.' } }, [202, ada], [202, null, '']],
  ['a schema from 400 up', { 409: User }, [409, ada], [409, 'application/json', '{"id":1}']],
  [
    'another JSON type',
    { 200: { schema: User, type: 'application/ld+json' } },
    [200, ada],
    [200, 'application/ld+json', '{"id":1}'],
  ],
  ['a type of text', { 200: { schema: v.string(), type: 'text/csv' } }, [200, 'a,b'], [200, 'text/csv', 'a,b']],
  [
    'a range of types',
    { 200: { type: 'image/*' } },
    [200, new Blob(['x'], { type: 'image/png' })],
    [200, 'image/png', 'x'],
  ],
  ['any status under default', { default: 'Gone.' }, [404], [404, PROBLEM, notFound]],
  [
    'its own status, whatever init says',
    { 201: User },
    [201, ada, { status: 500 }],
    [201, 'application/json', '{"id":1}'],
  ],
])('sends %s', async (_, entries, args, expected) => {
  const response = await send(entries, ...args)
  expect([response.status, response.headers.get('content-type'), await response.text()]).toEqual(expected)
})

test('an undeclared status throws', async () => {
  await expect(send({ 200: User, 404: 'Gone.' }, 500)).rejects.toThrow(
    'respond(500): responses() declares only 200, 404.',
  )
})

const Loose = v.looseObject({ id: v.number() })

test.each([
  ['a status out of range', { 99: 'Early.' }, /response 99 .* needs a status from 200 to 599/],
  ['a body for 204', { 204: User }, /response 204 .* cannot have a body/],
  ['a JSON Schema', { 200: { type: 'object', properties: {} } }, /response 200 .* needs a .*schema/],
  ['the entries of an object', { 200: User.entries }, /response 200 .* needs a .*schema/],
  ['a loose member beside one that strips', { 200: v.array(v.intersect([Loose, One(User)])) }, /all of "a"/],
  [
    'an open record beside a list',
    { 200: v.intersect([One(v.array(User)), v.record(v.string(), v.any())]) },
    /all of "a.\*"/,
  ],
  ['any value beside a member that strips', { 200: v.intersect([v.any(), One(User)]) }, /all of "a"/],
  ['the same, further down', { 200: v.intersect([One(Loose), One(One(User))]) }, /all of "a.a"/],
])('refuses %s at declaration', (_, entries, message) => {
  expect(() => responses(entries)).toThrow(message)
})

test('a loose member may stand beside one that has nothing to strip', async () => {
  expect(await written(v.intersect([Loose, Named]), { id: 1, name: 'Ada', n: 2 })).toEqual({ id: 1, name: 'Ada', n: 2 })
})

test('a synchronous schema makes no promise', () => {
  const handle = handler({ respond: responses({ 200: User }) }, ({ respond }) => respond(200, ada))
  expect(handle(get('/'))).toBeInstanceOf(Response)
})

test("a provider's response stops the request", async () => {
  const user = provide({ id: path('id', v.number()), respond: responses({ 404: 'Gone.' }) }, ({ id, respond }) =>
    id === 1 ? ada : respond(404),
  )
  const app = new Hono().get(
    '/:id',
    route({ user, respond: responses({ 200: User }) }, ({ user, respond }) => respond(200, user)),
  )
  expect([await (await app.request('/1')).text(), await (await app.request('/2')).text()]).toEqual([
    '{"id":1}',
    notFound,
  ])
})

test.each(['/route', '/bind', '/provider'])(
  '%s keeps the headers that were set through Hono, as c.json does',
  async (url) => {
    const spec = { respond: responses({ 409: User }) }
    const answer = ({ respond }) =>
      respond(409, ada, {
        headers: [
          ['set-cookie', 'b=2'],
          ['location', '/1'],
        ],
      })
    const app = new Hono()
      .use((c, next) => {
        setCookie(c, 'a', '1')
        c.header('x-early', 'yes')
        return next()
      })
      .get('/route', route(spec, answer))
      .get('/bind', bind(spec), (c) => answer(c.var))
      .get(
        '/provider',
        route({ stop: provide(spec, answer) }, (_, c) => c.text('reached')),
      )
    expect([...(await app.request(url)).headers]).toEqual([
      ['content-type', 'application/json'],
      ['location', '/1'],
      ['set-cookie', 'a=1; Path=/'],
      ['set-cookie', 'b=2'],
      ['x-early', 'yes'],
    ])
  },
)

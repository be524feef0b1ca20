import { Hono } from 'hono'
import * as core from 'reqbind'
import { env, worker } from 'reqbind/edge'
import { route } from 'reqbind/hono'
import * as entry from 'reqbind/zod'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as z from 'zod'
import * as z3 from 'zod/v3'
import { answer, get, post } from './answers.js'

const USES = {
  query: (r, schema) => r.query('a', schema),
  header: (r, schema) => r.header(schema),
  cookie: (r, schema) => r.cookie('a', schema),
  path: (r, schema) => r.path('a', schema),
  matrix: (r, schema) => r.matrix('a', schema),
  form: (r, schema) => r.form(schema),
  json: (r, schema) => r.json(schema),
  body: (r, schema) => r.body(schema),
  text: (r, schema) => r.text(schema),
  jsonLines: (r, schema) => r.jsonLines(schema),
  cursor: (r, schema) => r.cursor(schema),
  parameter: (r, schema) => r.parameter({ in: 'header', name: 'a', find: () => '' }, schema),
  submission: (r, schema) => r.submission(schema),
  secret: (r, schema) => r.secret(schema),
  responses: (r, schema) => r.responses({ 200: { schema, headers: { etag: schema } } }),
}

test('it exports all that reqbind does, and differs only where there is a schema', () => {
  expect(Object.keys(entry).sort()).toEqual(Object.keys(core).sort())
  const replaced = Object.entries(entry).flatMap(([name, value]) => (Object.values(core).includes(value) ? [] : name))
  expect(replaced.sort()).toEqual([...Object.keys(USES), 'convert', 'onProblem'].sort())
})

test.each(Object.entries(USES))('%s takes zod 4 and valibot, and says so for any other schema', (_, use) => {
  expect(use(entry, z.object({}))).toBeDefined()
  expect(use(entry, v.object({}))).toBeDefined()
  expect(() => use(entry, z3.object({}))).toThrow(/zod 4, classic or mini, and of valibot/)
  expect(() => use(entry, { '~standard': { vendor: 'other' } })).toThrow(/zod 4, classic or mini, and of valibot/)
  expect(() => use(core, z.object({}))).toThrow(/reqbind\/zod/)
})

test.each([
  [() => entry.query('a', z.file()), "query('a') cannot read z.file()"],
  [() => entry.json(z.object({ m: z.map(z.string(), z.string()).optional() })), 'cannot read z.map() for "m"'],
  [() => entry.query(z.string()), 'needs a name'],
  [() => entry.json(z.object({ a: v.string() })), 'only other schemas of zod 4'],
  [() => entry.responses({ 200: z.object({ a: z.object({}) }).and(z.looseObject({})) }), 'would send all of "a"'],
])('a mistake throws at declaration: row %#', (declare, message) => expect(declare).toThrow(message))

test('declaring a route calls no default', () => {
  let calls = 0
  const schema = z.object({ a: z.number().default(() => ++calls) }).default(() => ({ a: ++calls }))
  for (const use of [USES.query, USES.json, USES.body, USES.responses]) use(entry, schema)
  expect(calls).toBe(0)
})

test('one spec may mix both libraries, and a strict object knows its neighbours', async () => {
  const spec = {
    id: entry.path('id', z.int()),
    rest: entry.query(z.strictObject({ a: z.number() })),
    b: entry.query('b', v.boolean()),
    tenant: entry.header('x-tenant', z.string()),
    note: entry.text(z.string().max(3)),
  }
  const app = new Hono().post(
    '/:id',
    route(spec, (values, c) => c.json(values)),
  )
  const response = await app.request('/7?a=1&b', { method: 'POST', headers: { 'x-tenant': 't' }, body: 'abc' })
  expect(await response.json()).toEqual({ id: 7, rest: { a: 1 }, b: true, tenant: 't', note: 'abc' })
})

test('body reads JSON and forms', async () => {
  const order = entry.body(z.object({ n: z.int() }))
  expect(await answer(order, post('{"n":1}'))).toEqual({ n: 1 })
  expect(await answer(order, post('n=1', 'application/x-www-form-urlencoded'))).toEqual({ n: 1 })
})

test('a response loses undeclared members, and one that does not fit names the member', async () => {
  const respond = await answer(entry.responses({ 200: z.object({ at: z.date(), tags: z.set(z.string()) }) }), get(''))
  const user = { at: new Date(0), tags: new Set(['a']), hash: 'x' }
  expect(await respond(200, user).json()).toEqual({ at: '1970-01-01T00:00:00.000Z', tags: ['a'] })
  expect(() => respond(200, { ...user, at: '2024-05-01' })).toThrow(
    'the member "at" does not fit the schema, which expects date.',
  )
  expect(() => respond(200, { at: user.at })).toThrow('the member "tags" is missing.')
})

test('a response that fits no member of a union names the member of the nearest', async () => {
  const respond = await answer(entry.responses({ 200: z.union([z.null(), z.object({ n: z.number() })]) }), get(''))
  expect(() => respond(200, { n: 'x' })).toThrow('the member "n" does not fit')
})

test('env takes a zod schema', async () => {
  const spec = { limit: env('LIMIT', z.int()), store: env('STORE', z.object({ name: z.string() })) }
  const { fetch } = worker(entry.handler(spec, (values) => Response.json(values)))
  const response = await fetch(get(''), { LIMIT: '5', STORE: { name: 'a' } }, {})
  expect(await response.json()).toEqual({ limit: 5, store: { name: 'a' } })
})

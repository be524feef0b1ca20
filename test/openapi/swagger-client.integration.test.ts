// What a client that knows only the document sends must reach the handler as the same values.

import fc from 'fast-check'
import { Hono } from 'hono'
import {
  basic,
  bearer,
  cookie,
  dataTables,
  fields,
  form,
  header,
  json,
  matrix,
  path,
  query,
  selector,
  sort,
} from 'reqbind'
import { matrixPath, route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import { describe } from 'reqbind/openapi'
import SwaggerClient from 'swagger-client'
import * as v from 'valibot'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { documentOf } from './documents.js'

let app: Hono
let server: Awaited<ReturnType<typeof serve>>
beforeAll(async () => {
  server = await serve((request) => app.fetch(request), { port: 0, hostname: '127.0.0.1' })
})
afterAll(() => server.close())

/** Serves one extractor, and gives a function that calls it through swagger-client and returns its value. */
async function connect(extractor, pattern = '/x') {
  let received: unknown
  const keep = route({ value: extractor }, ({ value }, c) => {
    received = value
    return c.body(null, 204)
  })
  app = new Hono({ getPath: matrixPath }).post(pattern, describe({ operationId: 'call' }), keep)
  const document = await documentOf(app, { servers: [{ url: new URL(server.url).origin }] })
  const { spec } = await SwaggerClient.resolve({ spec: document })
  return async (call) => {
    await SwaggerClient.execute({ spec, operationId: 'call', ...call }).catch(({ response, message }) => {
      throw new Error(response?.text ?? message)
    })
    return received
  }
}

const HARD = 'a,b & c=d;e/f+g% é?#'
const Strings = v.array(v.string())
const Numbers = v.array(v.number())
const Flat = v.object({ name: v.string(), size: v.number(), on: v.boolean() })
const flat = { name: HARD, size: 1.5, on: false }
const Nested = v.object({ tags: Strings, inner: Flat })
const nested = { tags: ['a,b', 'c'], inner: flat }
const Tree = v.object({ name: v.string(), children: v.array(v.lazy(() => Tree)) })
const tree = { name: 'a', children: [{ name: 'b', children: [] }] }
const WHEN = '2024-05-01T10:00:00+02:00'

/** Name, schema, options, what is sent, and what must arrive where that differs. */
const VALUES = [
  ['text', v.string(), {}, HARD],
  ['zero', v.number(), {}, 0],
  ['false', v.boolean(), {}, false],
  ['a date', v.date(), {}, WHEN, new Date(WHEN)],
  ['a bigint', v.bigint(), {}, '12', 12n],
  ['numbers', Numbers, {}, [1, -2.5]],
  ['a set', v.set(v.number()), {}, [1, 2], new Set([1, 2])],
  ['a tuple', v.tuple([v.number(), v.boolean()]), {}, [1, true]],
  ['words joined by commas', Strings, { separator: ',' }, ['a b', 'c']],
  ['a flat object', Flat, {}, flat],
  ['a record', v.record(v.string(), v.number()), {}, { a: 1, b: 2 }],
  ['a nested object', Nested, {}, nested],
  ['a list of objects', v.array(Flat), {}, [flat, flat]],
  [
    'a list of lists',
    v.array(Numbers),
    {},
    [
      [1, 2],
      [3, 4],
    ],
  ],
  ['a tuple with an object', v.tuple([v.string(), Flat]), {}, ['x,y', flat]],
  ['a recursive object', Tree, {}, tree],
  ['a date in an object', v.object({ at: v.array(v.date()) }), {}, { at: [WHEN] }, { at: [new Date(WHEN)] }],
]

/** For the sources that can repeat a key. */
const LISTS = [
  ['strings with commas', Strings, {}, [HARD, 'x,y']],
  ['one string with a comma', Strings, {}, ['x,y']],
  ['strings that never split', Strings, { separator: false }, ['x,y', 'z']],
  ['strings joined by spaces', Strings, { separator: ' ' }, ['x,y', 'z']],
  ['strings joined by pipes', Strings, { separator: '|' }, ['x,y', 'z z']],
  ['strings with another separator', Strings, { separator: '~' }, ['x,y', 'z']],
]

const asParameter = (a) => ({ parameters: { a } })
/** A nested object in a query is one parameter for each leaf. The client takes the names that the document lists. */
const withLeaves = (value, name = 'a') => [
  [name, value],
  ...(value?.constructor === Object
    ? Object.entries(value).flatMap(([key, each]) => withLeaves(each, `${name}[${key}]`))
    : []),
]
const asQuery = (a) => ({ parameters: Object.fromEntries(withLeaves(a)) })
const asField = (requestContentType) => (a) => ({ requestContentType, requestBody: { a } })

for (const [place, source, rows, call, pattern] of [
  ['a query', query, [...VALUES, ...LISTS], asQuery],
  ['a matrix', matrix, [...VALUES, ...LISTS], asParameter],
  ['a path', path, [...VALUES, LISTS[0]], asParameter, '/x/:a'],
  ['a header', header, [...VALUES, ['words', Strings, {}, ['a b', 'c']]], asParameter],
  ['a cookie', cookie, VALUES, asParameter],
  ['a urlencoded form', form, [...VALUES, ...LISTS], asField('application/x-www-form-urlencoded')],
  ['a multipart form', form, [...VALUES, ...LISTS], asField('multipart/form-data')],
]) {
  test.each(rows)(`${place} carries %s`, async (_, schema, options, sent, expected = sent) => {
    const send = await connect(source('a', schema, options), pattern)
    expect(await send(call(sent))).toEqual(expected)
  })
}

const Car = v.object({ make: Strings, year: v.optional(v.number(), 2000) })

test.each([
  ['defaults', selector({ limit: 7 }), {}, { offset: 0, limit: 7 }],
  ['an order', sort(['a', 'b']), { sort: ['-a'] }, [{ field: 'a', direction: 'desc' }]],
  ['a fieldset', fields(['a', 'b', 'c']), { fields: ['c', 'a'] }, ['c', 'a']],
  ['a long bigint', query('a', v.bigint()), { a: '9007199254740993' }, 9007199254740993n],
  ['null', query('a', v.nullable(v.number())), { a: '' }, null],
  ['empty text', query('a', v.string(), { empty: 'keep' }), { a: '' }, ''],
  ['a bracketed name', query('page[size]', v.number()), { 'page[size]': 3 }, 3],
  ['all of a query', query(v.record(v.string(), v.number())), { parameters: { a: 1, b: 2 } }, { a: 1, b: 2 }],
  ['all of a matrix', matrix(v.record(v.string(), v.number())), { matrix: { a: 1, b: 2 } }, { a: 1, b: 2 }],
  ['a matrix bean', matrix(Car), { make: ['a;b', 'c'], year: 1 }, { make: ['a;b', 'c'], year: 1 }],
  ['an empty matrix parameter', matrix(Car), { make: ['a'], year: '' }, { make: ['a'], year: 2000 }],
  ['a header list that the client joins', header('a', Strings, { separator: '|' }), { a: 'x,y|z' }, ['x,y', 'z']],
])('parameters carry %s', async (_, extractor, parameters, expected) => {
  expect(await (await connect(extractor))({ parameters })).toEqual(expected)
})

test('a matrix parameter may have the name of a path parameter', async () => {
  const send = await connect(matrix('id', Strings, { segment: ':id' }), '/users/:id/orders')
  expect(await send({ parameters: { id: 'ada', id2: ['a,b', 'c'] } })).toEqual(['a,b', 'c'])
})

test('the path with no optional matrix parameters works too', async () => {
  const send = await connect(matrix(Car))
  expect(await send({ operationId: 'call2', parameters: { make: ['a'] } })).toEqual({ make: ['a'], year: 2000 })
})

test('JSON arrives', async () => {
  const send = await connect(json(v.object({ at: v.date(), ids: v.set(v.bigint()), tree: Tree })))
  const requestBody = { at: WHEN, ids: ['1'], tree }
  expect(await send({ requestBody })).toEqual({ at: new Date(WHEN), ids: new Set([1n]), tree })
})

test('files arrive, alone, in a list and in an object', async () => {
  const Upload = v.object({
    one: v.file(),
    many: v.array(v.file()),
    doc: v.object({ scan: v.file(), note: v.string() }),
  })
  const file = (name) => new File([`in ${name}`], name, { type: 'text/plain' })
  const requestBody = { one: file('é.txt'), many: [file('a'), file('b')], 'doc[scan]': file('c'), 'doc[note]': HARD }
  const { one, many, doc } = await (await connect(form(Upload)))({ requestBody })
  const contents = await Promise.all([one, ...many, doc.scan].map(async (each) => `${each.name}: ${await each.text()}`))
  expect([...contents, doc.note]).toEqual(['é.txt: in é.txt', 'a: in a', 'b: in b', 'c: in c', HARD])
})

test.each([
  ['a token', bearer(), 'bearer', 't0ken'],
  ['a password', basic(), 'basic', { username: 'ada', password: 'p:w' }],
  ['a bare header', header('authorization', v.string()), 'authorization', 'Key 1'],
])('%s arrives through its security scheme', async (_, extractor, scheme, value) => {
  expect(await (await connect(extractor))({ securities: { authorized: { [scheme]: { value } } } })).toEqual(value)
})

test.each(['application/json', 'application/x-www-form-urlencoded', 'multipart/form-data'])(
  'a DataTables request arrives as %s',
  async (requestContentType) => {
    const send = await connect(dataTables({ columns: ['id'] }))
    const columns = requestContentType === 'application/json' ? [{ data: 'id' }] : { 0: { data: 'id' } }
    const requestBody = { draw: 3, start: 0, length: 5, columns, order: [{ column: 0, dir: 'desc' }] }
    expect(await send({ requestContentType, requestBody })).toMatchObject({ draw: 3, order: [{ direction: 'desc' }] })
  },
)

test.each([
  ['query', query],
  ['matrix', matrix],
])('any list of strings survives a %s', async (_, source) => {
  const send = await connect(source('a', Strings))
  const lists = fc.array(
    fc.string({ unit: 'grapheme', minLength: 1 }).map((text) => `${text},%2C`),
    { minLength: 1 },
  )
  const survives = fc.asyncProperty(lists, async (a) => void expect(await send({ parameters: { a } })).toEqual(a))
  await fc.assert(survives, { seed: 6, numRuns: 40 })
})

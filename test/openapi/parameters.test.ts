import { Hono } from 'hono'
import { bean, cookie, header, matrix, path, provide, query, request, selector } from 'reqbind'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { answer, documentOf, operationOf, outline } from './documents.js'

const parametersOf = async (spec) => (await operationOf(spec)).parameters ?? []
const Strings = v.array(v.string())
const Point = v.object({ x: v.number() })

test.each([
  ['a scalar', query('a', v.string()), {}],
  ['a list', query('a', Strings), { style: 'form', explode: true }],
  ['a list with commas', query('a', Strings, { separator: ',' }), { style: 'form', explode: false }],
  ['a list with spaces', query('a', Strings, { separator: ' ' }), { style: 'spaceDelimited', explode: false }],
  ['a list with pipes', query('a', Strings, { separator: '|' }), { style: 'pipeDelimited', explode: false }],
  ['a list with another separator', query('a', Strings, { separator: '~' }), { style: 'form', explode: true }],
  ['a flat object', query('a', Point), { style: 'deepObject', explode: true }],
  ['a record of objects', query('a', v.record(v.string(), Point)), { type: 'application/json' }],
  ['a list of objects', query('a', v.array(Point)), { type: 'application/json' }],
  ['a header list', header('a', Strings), { style: 'simple', explode: false }],
  ['a header object', header('a', Point), { type: 'application/json' }],
  ['a cookie list', cookie('a', Strings), { style: 'form', explode: false }],
])('the style of %s', async (_, a, expected) => {
  const [{ style, explode, content = {} }] = await parametersOf({ a })
  expect({ style, explode, type: Object.keys(content)[0] }).toEqual(expected)
})

const Cat = v.object({ kind: v.literal('cat'), lives: v.number() })
const Dog = v.object({ kind: v.literal('dog') })

test.each([
  ['plain', query('a', v.string()), ['a!']],
  ['optional', query('a', v.optional(v.string())), ['a']],
  ['optional inside a pipe', query('a', v.pipe(v.optional(v.string()), v.transform(String))), ['a']],
  ['nullable', query('a', v.nullable(v.string())), ['a!']],
  ['with a fallback', query('a', v.fallback(v.string(), '')), ['a']],
  ['in a bean', query(v.object({ a: v.string(), b: v.optional(v.string()) })), ['a!', 'b']],
  ['in an optional bean', query(v.optional(Point)), ['x']],
  ['in a lazy bean', query(v.lazy(() => Point)), ['x!']],
  ['in an intersection', query(v.intersect([Point, Dog])), ['x!', 'kind!']],
  ['in a variant', query(v.variant('kind', [Cat, Dog])), ['kind!', 'lives']],
  ['in a record of chosen keys', query(v.record(v.picklist(['a', 'b']), v.string())), ['a', 'b']],
  ['in nested beans', bean({ inner: bean({ a: header('a', v.string()) }), request }), ['a!']],
  ['behind a provider', provide({ a: cookie('a', v.string()) }, () => 1), ['a!']],
  ['of reserved headers', header(v.object({ Accept: v.string(), 'content-type': v.string() })), []],
])('names and whether they are required: %s', async (_, a, expected) => {
  expect((await parametersOf({ a })).map(({ name, required }) => name + (required ? '!' : ''))).toEqual(expected)
})

test("a variant's tag lists every choice", async () => {
  expect((await parametersOf({ a: query(v.variant('kind', [Cat, Dog])) }))[0].schema).toEqual({ enum: ['cat', 'dog'] })
})

test('a parameter has the description, example and default of its schema', async () => {
  const Size = v.pipe(v.number(), v.description('Rows on a page.'), v.examples([10, 20]))
  expect(await parametersOf({ a: query('size', v.optional(Size, 5)) })).toEqual([
    {
      name: 'size',
      in: 'query',
      required: false,
      description: 'Rows on a page.',
      example: 10,
      schema: { type: 'number', description: 'Rows on a page.', examples: [10, 20], default: 5 },
    },
  ])
})

test('selector publishes its bounds', async () => {
  expect(await parametersOf({ page: selector({ limit: 10, max: 50 }) })).toMatchObject([
    { name: 'offset', schema: { type: 'integer', minimum: 0, default: 0 } },
    { name: 'limit', schema: { type: 'integer', maximum: 50, default: 10 } },
  ])
})

test('a parameter that two extractors read is listed once, and must suit both', async () => {
  const spec = { a: header('X-Id', v.optional(v.string())), b: header('x-id', v.pipe(v.string(), v.uuid())) }
  const schema = { allOf: [{ type: 'string' }, { type: 'string', format: 'uuid' }], minLength: 1 }
  expect(await parametersOf(spec)).toEqual([{ name: 'X-Id', in: 'header', required: true, schema }])
})

const Id = v.number()

test.each([
  ['/users/:id', { id: path('id', Id) }, ['get /users/{id} path:id']],
  ['/users/:id', {}, ['get /users/{id} path:id']],
  ['/users/:id{[0-9]+/x}', {}, ['get /users/{id} path:id']],
  ['/users/:id?', { id: path('id', v.optional(Id)) }, ['get /users/{id} path:id', 'get /users']],
  ['/:id?', {}, ['get /{id} path:id', 'get /']],
  ['/a/*/b/*', {}, ['get /a/{wildcard}/b/{wildcard2} path:wildcard path:wildcard2']],
  ['/users/', { id: matrix('id', Id) }, ['get /users{id}/ path:id']],
  ['/users/orders', { id: matrix('id', Id, { segment: 'users' }) }, ['get /users{id}/orders path:id']],
  ['/:id/orders', { id: matrix('id', Id, { segment: ':id' }) }, ['get /{id};id={id2}/orders path:id path:id2']],
  [
    '/cars',
    { a: matrix(v.object({ make: v.string(), year: v.optional(Id) })) },
    ['get /cars{make}{year} path:make path:year', 'get /cars{make} path:make'],
  ],
])('the templates of %s', async (pattern, spec, expected) => {
  expect(outline(await documentOf(new Hono().get(pattern, answer(spec))))).toEqual(expected)
})

test("a path parameter has its extractor's schema, or else the route's regex", async () => {
  const app = new Hono().get('/:a{[a-z]+}/:b', answer({ all: path(v.object({ b: Id })) }))
  const { parameters } = (await documentOf(app)).paths['/{a}/{b}'].get
  expect(parameters.map(({ schema }) => schema)).toEqual([
    { type: 'string', pattern: '^(?:[a-z]+)$' },
    { type: 'number' },
  ])
})

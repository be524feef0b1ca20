import { Hono } from 'hono'
import { json, secret } from 'reqbind'
import * as v from 'valibot'
import { expect, test, vi } from 'vitest'
import { answer, documentOf, written as writtenBody } from './documents.js'

const written = (schema, options?) => writtenBody(json(schema, options))

const string = { type: 'string' }
const number = { type: 'number' }
const date = { type: 'string', format: 'date-time' }
const bigint = { type: 'string', pattern: '^[+-]?[0-9]+$' }
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })

test.each([
  ['a date', v.date(), date],
  ['a date with bounds', v.pipe(v.date(), v.minValue(new Date(0))), date],
  ['a default date', v.optional(v.date(), new Date(0)), { ...date, default: '1970-01-01T00:00:00.000Z' }],
  ['a bigint', v.pipe(v.bigint(), v.minValue(1n), v.multipleOf(5n), v.examples([5n])), { ...bigint, examples: ['5'] }],
  ['a bigint literal', v.literal(7n), { enum: ['7'] }],
  [
    'a set',
    v.optional(v.pipe(v.set(v.number()), v.maxSize(3)), new Set([1])),
    { type: 'array', items: number, maxItems: 3, default: [1] },
  ],
  [
    'bounds',
    v.pipe(v.number(), v.integer(), v.minValue(1)),
    { type: 'integer', minimum: 1, maximum: Number.MAX_SAFE_INTEGER },
  ],
  ['a default that JSON lacks', v.optional(v.number(), Number.POSITIVE_INFINITY), number],
  ['a fallback', v.fallback(v.number(), 3), { ...number, default: 3 }],
  ['a brand', v.pipe(v.string(), v.brand('Id'), v.uuid()), { ...string, format: 'uuid' }],
  ['a custom check', v.pipe(v.string(), v.check(Boolean), v.maxLength(3)), { ...string, maxLength: 3 }],
  [
    'the input of a transform, with the words after it',
    v.pipe(v.string(), v.digits(), v.transform(Number), v.minValue(3), v.examples([4]), v.description('A count.')),
    { ...string, pattern: '^\\d+$', description: 'A count.' },
  ],
  ['no check of text that was changed', v.pipe(v.string(), v.toLowerCase(), v.regex(/^[a-z]+$/)), string],
  ['a Unicode pattern', v.pipe(v.string(), v.regex(/^\p{L}+$/u)), { ...string, pattern: '^\\p{L}+$' }],
  ['no pattern that ignores case', v.pipe(v.string(), v.regex(/^[a-z]+$/i)), string],
  ['a time with no seconds', v.pipe(v.string(), v.isoTime()), { ...string, pattern: v.ISO_TIME_REGEX.source }],
  ['null', v.nullish(v.string(), null), { type: ['string', 'null'], default: null }],
  [
    'choices or null',
    v.nullable(v.pipe(v.picklist(['a']), v.description('A letter.'))),
    { anyOf: [{ ...string, enum: ['a'] }, { type: 'null' }], description: 'A letter.' },
  ],
  ['a tuple', v.tuple([v.date(), v.number()]), { type: 'array', prefixItems: [date, number], minItems: 2 }],
  ['an empty tuple', v.strictTuple([]), { type: 'array', minItems: 0, items: false }],
  ['an empty union', v.union([]), { not: {} }],
  ['a union', v.union([v.date(), v.bigint()]), { anyOf: [date, bigint] }],
  ['a record', v.record(v.string(), v.date()), { type: 'object', additionalProperties: date }],
  [
    'a record of chosen keys',
    v.record(v.picklist(['a']), v.number()),
    { type: 'object', propertyNames: { ...string, enum: ['a'] }, additionalProperties: number },
  ],
  [
    'an object',
    v.strictObject({ a: v.date(), b: v.optional(v.string()), c: v.fallback(v.number(), 1) }),
    {
      type: 'object',
      properties: { a: date, b: string, c: { ...number, default: 1 } },
      required: ['a'],
      additionalProperties: false,
    },
  ],
  [
    'an asynchronous schema',
    v.arrayAsync(
      v.pipeAsync(
        v.string(),
        v.checkAsync(async () => true),
      ),
    ),
    { type: 'array', items: string },
  ],
  ['a custom schema', v.custom(() => true), {}],
  ['a lazy schema that looks at its input', v.lazy((input) => (input.length ? v.string() : v.number())), {}],
  ['an asynchronous lazy schema', v.lazyAsync(async () => v.string()), {}],
  ['a secret, less its default', secret(v.optional(v.string(), 'hunter2')), { ...string, format: 'password' }],
])('writes %s', async (_, schema, expected) => {
  expect((await written(schema)).schema).toEqual(expected)
})

const tagged = (tag) => v.object({ tag })

test.each([
  ['differ', [tagged(v.literal('a')), tagged(v.picklist(['b', 'c']))], 'oneOf'],
  ['repeat', [tagged(v.literal('a')), tagged(v.picklist(['a', 'b']))], 'anyOf'],
  ['cannot be listed', [tagged(v.literal('a')), tagged(v.string())], 'anyOf'],
  ['may be left out', [tagged(v.optional(v.literal('a'))), tagged(v.optional(v.literal('b')))], 'anyOf'],
  ['repeat in an inner variant', [tagged(v.literal('a')), v.variant('tag', [tagged(v.literal('a'))])], 'anyOf'],
])('a variant whose tags %s', async (_, options, keyword) => {
  expect(Object.keys((await written(v.variant('tag', options))).schema)).toEqual([keyword])
})

test('a date may be a number with `epoch`', async () => {
  expect((await written(v.date(), { epoch: 's' })).schema).toEqual({ ...date, type: ['string', 'number'] })
})

test('a computed default is neither run nor published', async () => {
  const next = vi.fn(() => 1)
  expect((await written(v.optional(v.number(), next))).schema).toEqual(number)
  expect(next).not.toHaveBeenCalled()
})

test('a recursive schema is a component, named by its title', async () => {
  const Tree = v.pipe(v.object({ children: v.array(v.lazy(() => Tree)) }), v.title('Order tree'))
  const { schema, named } = await written(Tree)
  expect(schema.properties.children.items).toEqual(ref('Ordertree'))
  expect(named).toEqual({ Ordertree: schema })
})

test('recursive schemas of different routes keep apart', async () => {
  const A = v.object({ a: v.optional(v.lazy(() => A)) })
  const B = v.object({ b: v.optional(v.lazy(() => B)) })
  const app = new Hono().post('/a', answer({ a: json(A) })).post('/b', answer({ b: json(B), again: json(A) }))
  const { schemas } = (await documentOf(app)).components
  expect(Object.keys(schemas)).toEqual(['Problem', 'Schema', 'Schema2'])
  expect([schemas.Schema.properties, schemas.Schema2.properties]).toEqual([{ a: ref('Schema') }, { b: ref('Schema2') }])
})

test('a function that builds lazy schemas without end is cut short', async () => {
  const tree = () => v.object({ next: v.optional(v.lazy(() => tree())) })
  const { named } = await written(tree())
  expect(Object.values(named).map(({ properties }) => properties.next)).toEqual([ref('Schema2'), {}])
})

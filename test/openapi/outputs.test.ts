import { Hono } from 'hono'
import { responses, secret } from 'reqbind'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { answer, documentOf } from './documents.js'

const string = { type: 'string' }
const number = { type: 'number' }
const object = (a, isRequired) => ({ type: 'object', properties: { a }, ...(isRequired ? { required: ['a'] } : {}) })
const One = (a) => v.object({ a })
const Positive = v.pipe(v.number(), v.minValue(1))

test.each([
  ['a default', One(v.optional(v.string(), 'x')), object(string, true)],
  ['an optional member', One(v.optional(v.string())), object(string, false)],
  ['a member that may be undefined', One(v.undefinedable(v.string())), object(string, false)],
  ['a default for null', One(v.nullish(v.string(), 'x')), object(string, true)],
  ['a default of null', One(v.nullish(v.string(), null)), object({ type: ['string', 'null'] }, true)],
  ['a fallback', One(v.fallback(v.number(), 0)), object(number, true)],
  ['a fallback that fails the checks', v.fallback(Positive, 0), { anyOf: [{ ...number, minimum: 1 }, { const: 0 }] }],
  ['an optional item', v.array(v.optional(v.number())), { type: 'array', items: { type: ['number', 'null'] } }],
  [
    'a conversion, with its words and later checks',
    v.pipe(v.string(), v.digits(), v.examples(['1']), v.description('A count.'), v.toNumber(), v.integer()),
    { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER, description: 'A count.' },
  ],
  ['a conversion by Number', v.pipe(v.string(), v.transform(Number)), number],
  [
    'a function of your own',
    v.pipe(
      v.string(),
      v.transform((text) => text.length),
    ),
    {},
  ],
  [
    'a function with a schema after it',
    v.pipe(
      v.string(),
      v.transform((text) => text.length),
      v.number(),
    ),
    number,
  ],
  ['a brand', v.pipe(v.string(), v.uuid(), v.brand('Id')), { ...string, format: 'uuid' }],
  ['a secret', One(secret(v.pipe(v.number(), v.examples([1234])))), object(string, true)],
  ['a secret, less its fallback', secret(v.fallback(v.string(), 'hunter2')), string],
  ['a set of text', v.set(v.string()), { type: 'array', items: string, uniqueItems: true }],
  ['a set of objects, which may be alike', v.set(One(v.string())), { type: 'array', items: object(string, true) }],
])('a response is written as its output: %s', async (_, schema, expected) => {
  const app = new Hono()
    .get('/', answer({ respond: responses({ 200: schema }) }))
    .put('/', describe({ responses: { 200: schema } }), answer())
  const operations = Object.values((await documentOf(app)).paths['/'])
  expect(operations.map(({ responses }) => responses[200].content['application/json'].schema)).toEqual([
    expected,
    expected,
  ])
})

test.each([
  ['a JSON Schema', { responses: { 200: { type: 'string' } } }, 'response 200'],
  ['a class', { responses: { 200: Date } }, 'response 200'],
  ['a list of something else', { responses: { 200: [Date] } }, 'response 200'],
  ['null', { responses: { 200: null } }, 'response 200'],
  ['an action', { responses: { 200: v.email() } }, 'response 200'],
  ['text for a schema', { responses: { 200: { schema: 'Order' } } }, 'response 200'],
  [
    'a header that is no schema',
    { responses: { 200: { headers: { link: 'string' } } } },
    'header "link" in the response 200',
  ],
  ['a body that is no schema', { requestBody: { 'text/csv': {} } }, 'request body "text/csv"'],
])('describe refuses %s', (_, description, place) => {
  expect(() => describe(description)).toThrow(`The ${place} in describe() needs a`)
})

import fc from 'fast-check'
import { basic, bearer, cookie, form, handler, header, json, matrix, path, query, selector, sort } from 'reqbind'
import * as v from 'valibot'
import { expect, it } from 'vitest'
import { get, post } from '../binding.js'
import { FORM_TYPE, field, file, JSON_TYPE, multipart, part } from '../body/bodies.js'
import { holds, textFrom } from './holds.js'

// Every value that is sent holds the mark. No key does, since a problem may repeat a key.
const MARK = '7391'
const NOISE = textFrom([...'a1 .-+%"\\:@', '%E9'], 3)
const VALUES = fc.oneof(
  fc.constantFrom(MARK, `-${MARK}.5`, `${MARK}-05-01`, `${MARK}-02-30`, `${MARK}-05-01T10:00`, MARK.repeat(6)),
  fc.tuple(NOISE, NOISE).map(([before, after]) => before + MARK + after),
)

const STRING_CHECKS = [v.email(), v.uuid(), v.url(), v.regex(/^z$/), v.maxLength(2), v.startsWith('z'), v.value('z')]
const NUMBER_CHECKS = [v.maxValue(5), v.integer(), v.multipleOf(2), v.values([1]), v.check(() => false)]
const LEAVES = fc.constantFrom(
  ...STRING_CHECKS.map((check) => v.pipe(v.string(), check)),
  ...NUMBER_CHECKS.map((check) => v.pipe(v.number(), check)),
  v.pipe(v.string(), v.parseJson(), v.null()),
  v.pipe(v.string(), v.toNumber(), v.maxValue(0)),
  v.pipe(v.string(), v.toBigint(), v.maxValue(0n)),
  v.pipe(
    v.string(),
    v.rawCheck(({ addIssue }) => addIssue()),
  ),
  v.pipeAsync(
    v.string(),
    v.checkAsync(async () => false),
  ),
  v.pipe(v.date(), v.maxValue(new Date(0))),
  v.pipe(v.bigint(), v.maxValue(0n)),
  v.boolean(),
  v.literal('z'),
  v.picklist(['y', 'z']),
  v.custom(() => false),
  v.never(),
)
const WRAPPERS = fc.constantFrom(
  (schema) => v.optionalAsync(schema),
  (schema) => v.arrayAsync(schema),
  (schema) => v.setAsync(schema),
  (schema) => v.strictTupleAsync([schema]),
  (schema) => v.objectAsync({ b: schema }),
  (schema) => v.recordAsync(v.string(), schema),
  (schema) => v.unionAsync([schema, v.null()]),
  (schema) => v.intersectAsync([schema, v.unknown()]),
  (schema) => v.lazyAsync(() => schema),
  (schema) => v.variantAsync('b', [v.objectAsync({ b: v.literal('z'), c: schema })]),
)
const SCHEMAS = fc
  .tuple(LEAVES, fc.array(WRAPPERS, { maxLength: 2 }))
  .map(([leaf, wrappers]) => wrappers.reduce((schema, wrap) => wrap(schema), leaf))

const named = (source) => (schema) => source('a', schema)
const quoted = JSON.stringify

it.each([
  ['a query', named(query), (value, key) => get(`/x?${key}=${value}`)],
  ['a repeat', named(query), (value, key) => get(`/x?${key}=${value}&${key}=${value}`)],
  ['JSON text in a query', named(query), (value) => get(`/x?a={"b":x${value}}`)],
  ['a header', named(header), (value) => get('/x', { a: value })],
  ['a cookie', named(cookie), (value) => get('/x', { cookie: `a=${value}` })],
  ['a path', named(path), (value) => get(`/${encodeURIComponent(value)}`)],
  ['a matrix', named(matrix), (value, key) => get(`/x;${key}=${encodeURIComponent(value)}`)],
  ['a urlencoded form', named(form), (value, key) => post(FORM_TYPE, `${key}=${value}`)],
  ['a multipart field', named(form), (value, key) => multipart(field(key, value))],
  ['a file and its name', named(form), (value, key) => multipart(file(key, value, value))],
  ["a part's headers", named(form), (value) => multipart(part('name=a', '', `Content-Transfer-Encoding: ${value}`))],
  ['a JSON string', json, (value, key) => post(JSON_TYPE, quoted(key === 'a' ? value : { b: value }))],
  ['raw JSON', json, (value, key) => post(JSON_TYPE, key === 'a' ? value : `[${value}]`)],
  ['a media type', json, (value) => post(`text/${value}`, '1')],
  ['a charset', json, (value) => post(`${JSON_TYPE}; charset=${value}`, '1')],
  ['a content coding', json, (value) => post(JSON_TYPE, '1', { 'content-encoding': value })],
  ['a boundary', named(form), (value) => post(`multipart/form-data; boundary=${value}`, value)],
  ['a token', () => bearer(), (value) => get('/x', { authorization: `Bearer ${value} ${value}` })],
  ['a login', () => basic(), (value) => get('/x', { authorization: `Basic ${value}` })],
  ['a page', () => selector(), (value) => get(`/x?limit=${value}`)],
  ['an order', () => sort(['b']), (value) => get(`/x?sort=${value}`)],
])('no response repeats %s', async (_, declare, request) => {
  let refusals = 0
  await holds(
    [SCHEMAS, VALUES, fc.constantFrom('a', 'a', 'a[]', 'a[b]', 'A')],
    async (schema, value, key) => {
      const sent = request(value, key)
      const route = sent.method === 'GET' ? { path: '/:a' } : {}
      const response = await handler({ value: declare(schema) }, () => new Response(), route)(sent)
      if (!response.ok) refusals++
      expect(`${[...response.headers]} ${await response.text()}`).not.toContain(MARK)
    },
    150,
  )
  expect(refusals).toBeGreaterThan(20)
})

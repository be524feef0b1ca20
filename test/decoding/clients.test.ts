// What common clients and plain HTML forms send, in each source and for each library.

import * as valibotEntry from 'reqbind'
import * as zodEntry from 'reqbind/zod'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { get, outcome, post } from '../binding.js'
import { FORM_TYPE, field, multipart, part } from '../body/bodies.js'

const ZOD = {
  ...z,
  optional: (schema, value) => (value === undefined ? schema.optional() : schema.default(value)),
  variant: z.discriminatedUnion,
  picklist: z.enum,
  intersect: ([left, right]) => left.and(right),
  fallback: (schema, value) => schema.catch(value),
}

const pairs = (search) => [...new URLSearchParams(search)]
const SOURCES = {
  query: ['query', (search) => get(`/?${search}`)],
  urlencoded: ['form', (search) => post(FORM_TYPE, search)],
  multipart: ['form', (search) => multipart(...pairs(search).map(([name, text]) => field(name, text)))],
  matrix: ['matrix', (search) => get(`/x;${search.replaceAll('&', ';')}`)],
  cookie: ['cookie', (search) => get('/', { cookie: search })],
  header: ['header', (search) => get('/', pairs(search))],
  path: ['path', (search) => get(`/${search.slice(2)}`)],
}
const KEYED = ['query', 'urlencoded', 'multipart', 'matrix']
const [KEEP, HTML] = [{ empty: 'keep' }, { html: true }]
const EPOCH = '%221970-01-01T00:00:00.000Z%22'

/** Stands for a refusal with this code. */
const issue = (code) => ({ status: 400, issues: [expect.stringMatching(` ${code}$`)] })

describe.each([
  ['valibot', valibotEntry, v],
  ['zod', zodEntry, ZOD],
])('%s', (_, r, s) => {
  const [strings, numbers] = [s.array(s.string()), s.array(s.number())]
  const Gift = s.variant('gift', [
    s.object({ gift: s.literal(true), to: s.string() }),
    s.object({ gift: s.literal(false) }),
  ])

  /** Each row holds for the parameter `a`, by its name and as the entry of a bean. */
  function reads(title, sources, options, rows) {
    test.each(sources)(`${title}, in %s`, async (source) => {
      const [name, requestOf] = SOURCES[source]
      const route = name === 'path' ? { path: '/:a' } : undefined
      for (const [schema, search, expected] of rows) {
        const named = await outcome(r[name]('a', schema, options), requestOf(search), route)
        const bean = await outcome(r[name](s.object({ a: schema }), options), requestOf(search), route)
        expect([named, bean.issues ? bean : bean.a], search).toEqual([expected, expected])
      }
    })
  }

  reads('null, and a date in quotes', Object.keys(SOURCES), {}, [
    ...[s.number(), s.bigint(), s.boolean(), s.date(), s.literal(1)].map((each) => [s.nullable(each), 'a=null', null]),
    [s.nullish(s.number()), 'a=null', null],
    [s.union([s.number(), s.literal('all'), s.null()]), 'a=null', null],
    [s.nullable(s.string()), 'a=null', 'null'],
    [s.nullable(s.union([s.number(), s.string()])), 'a=null', 'null'],
    [s.nullable(s.union([s.number(), s.literal('null')])), 'a=null', 'null'],
    [s.nullable(s.picklist(['x'])), 'a=null', issue('invalid')],
    [s.optional(s.number()), 'a=null', issue('invalid')],
    [s.array(s.nullable(s.number())), 'a=1,null', [1, null]],
    [s.array(s.nullable(s.number())), 'a=null', [null]],
    [s.tuple([s.number(), s.nullable(s.date())]), 'a=1,null', [1, null]],
    [s.date(), `a=${EPOCH}`, new Date(0)],
    [s.array(s.date()), `a=${EPOCH},${EPOCH}`, [new Date(0), new Date(0)]],
    [s.date(), 'a=%221970-01-01', issue('invalid')],
    [s.string(), 'a=%22x%22', '"x"'],
  ])

  reads('null below a key', KEYED, { repeated: 'last' }, [
    [s.object({ n: s.nullable(s.number()) }), 'a[n]=null', { n: null }],
    [s.record(s.string(), s.nullable(s.number())), 'a[n]=null', { n: null }],
    [s.array(s.nullable(s.boolean())), 'a[]=null&a[]=1', [null, true]],
    [s.nullable(s.number()), 'a=1&a=null', null],
  ])

  reads('bare brackets', KEYED, {}, [
    [s.optional(numbers), 'a[]', undefined],
    [s.optional(s.array(s.boolean())), 'a%5B%5D', undefined],
    [s.nullable(strings), 'a[]', null],
    [numbers, 'a[]', issue('empty')],
    [s.optional(s.object({ b: numbers })), 'a[b][]', undefined],
  ])

  reads('a kept blank', [...KEYED, 'cookie', 'header'], KEEP, [
    [s.optional(s.string(), 'x'), 'a=', ''],
    [s.union([strings, s.number(), s.string()]), 'a=', ''],
    [s.unknown(), 'a=', ''],
    ...[s.number(), s.date(), s.picklist(['x']), strings, s.object({})].map((each) => [
      s.optional(each),
      'a=',
      undefined,
    ]),
    [s.nullable(s.boolean()), 'a=', null],
    [strings, 'a=', issue('empty')],
    [numbers, 'a=1,,2', [1, 2]],
  ])

  reads('a kept blank that is never split', KEYED, { ...KEEP, separator: false }, [
    [strings, 'a=', ['']],
    [s.optional(numbers), 'a=', undefined],
  ])

  reads('a kept blank below a key', KEYED, KEEP, [
    [strings, 'a=&a=x', ['', 'x']],
    [strings, 'a=&a=', ['', '']],
    [s.optional(strings), 'a[0]=', ['']],
    [s.optional(strings), 'a[]=', undefined],
    [strings, 'a[]=', issue('empty')],
    [s.optional(s.object({ n: s.number(), t: s.optional(s.string()) })), 'a[n]=', undefined],
    [s.optional(s.object({ n: s.optional(s.number()), t: s.string() })), 'a[n]=&a[t]=', { t: '' }],
    [s.optional(s.record(s.string(), s.string())), 'a[t]=', { t: '' }],
  ])

  reads('what a browser leaves out', KEYED.slice(0, 3), HTML, [
    [s.literal(false), 'x=1', false],
    [s.union([s.literal(true), s.literal(false)]), 'x=1', false],
    [s.literal(true), 'x=1', issue('missing')],
    [Gift, 'x=1', { gift: false }],
    [Gift, 'a[to]=Ada', { gift: false }],
    [Gift, 'a[gift]=0&a[gift]=1&a[to]=Ada', { gift: true, to: 'Ada' }],
    [s.optional(s.boolean(), true), 'x=1', true],
    [s.optional(s.boolean(), true), 'a=0', false],
    [s.optional(strings, ['news']), 'a[]=', []],
    [s.fallback(numbers, [1]), 'a[]=', []],
    [s.optional(strings, ['news']), 'a[]=&a[]=x', ['x']],
    [s.optional(strings, ['news']), 'x=1', ['news']],
    [s.optional(s.object({ b: s.optional(strings, ['news']) }), { b: ['news'] }), 'a[b][]=', { b: [] }],
  ])

  test.each(KEYED)('a name and its operators each bind their own value, in %s', async (source) => {
    const [name, requestOf] = SOURCES[source]
    const among = s.optional(numbers)
    for (const [schema, value] of [
      [s.number(), 1],
      [numbers, [1]],
    ]) {
      const [is, rest] = [{ a: s.optional(schema) }, { 'a[in]': among }]
      const extractors = [
        r[name](s.object({ ...is, ...rest })),
        r[name](s.strictObject({ ...is, ...rest })),
        r[name](s.intersect([s.object(is), s.object(rest)])),
        r.bean({ a: r[name]('a', is.a), 'a[in]': r[name]('a[in]', among) }),
        r.bean({ a: r.maybe(r[name]('a', schema)), 'a[in]': r[name]('a[in]', among) }),
      ]
      for (const extractor of extractors) {
        expect(await outcome(extractor, requestOf('a[in]=2,3'))).toEqual({ 'a[in]': [2, 3] })
        expect(await outcome(extractor, requestOf('a=1&a[in][]=2'))).toEqual({ a: value, 'a[in]': [2] })
        expect(await outcome(extractor, requestOf('a[other]=2'))).toHaveProperty('status', 400)
      }
    }
  })

  test('a bigint among choices is a string in JSON', async () => {
    const sent = () => post('application/json', '["7","x"]')
    expect(await outcome(r.json(s.tuple([s.literal(7n), s.picklist(['x'])])), sent())).toEqual([7n, 'x'])
  })

  test('a name that an object declares too is read by both', async () => {
    const both = r.bean({
      page: r.query('page', s.object({ size: s.number() })),
      size: r.query('page[size]', s.number()),
    })
    expect(await outcome(both, '/?page[size]=5')).toEqual({ page: { size: 5 }, size: 5 })
  })

  test.each([
    [s.string(), '"a \\"kit\\"\\u00e9"', 'a "kit"é'],
    [s.date(), '"1970-01-01"', new Date(0)],
    [s.picklist(['x']), '"x"\n', 'x'],
    [s.string(), '"unclosed', '"unclosed'],
    [strings, '"x"', ['x']],
  ])('a JSON string in a part that is typed as JSON (%#)', async (schema, content, expected) => {
    for (const disposition of ['name=a', 'name=a; filename=blob']) {
      const request = multipart(part(disposition, content, 'Content-Type: application/json; charset=UTF-8'))
      expect(await outcome(r.form('a', schema), request)).toEqual(expected)
    }
  })
})

const word = (text) => `=?utf-8?B?${Buffer.from(text).toString('base64')}?=`

test.each([
  [word('привет.txt'), 'привет.txt'],
  [word('../100%41/é.txt'), 'é.txt'],
  [word('100%41.txt'), '100%41.txt'],
  [`${word('при')} ${word('вет')}.txt`, 'привет.txt'],
  ['=?ISO-8859-1?q?caf=E9_1=2Etxt?=', 'café 1.txt'],
  ['=?unknown?B?eA==?=', '=?unknown?B?eA==?='],
  ['=?utf-8?B?*?=', '=?utf-8?B?*?='],
])('the file name %s is %s', async (sent, name) => {
  const request = () => multipart(part(`name="${word('фото')}"; filename="${sent}"`, 'x'))
  expect(await outcome(valibotEntry.form('фото', v.file()), request())).toHaveProperty('name', name)
  const names = []
  for await (const { filename } of await outcome(valibotEntry.parts(), request())) names.push(filename)
  expect(names).toEqual([name])
})

import fc from 'fast-check'
import { extract, header, query } from 'reqbind'
import * as v from 'valibot'
import { expect, onTestFinished, test } from 'vitest'
import { entryFinder } from '../../src/decoding/wire/objects/entries.js'
import { parseNumber } from '../../src/decoding/wire/scalars/primitives.js'
import { flatQueryReader } from '../../src/decoding/wire/shortcuts/flat-query.js'
import { DOUBT } from '../../src/decoding/wire/shortcuts/shortcut.js'
import { HeaderFields } from '../../src/sources/headers.js'
import { scanQuery } from '../../src/sources/url.js'
import { modelOf } from '../../src/valibot/reading/compile.js'

const leaves = [
  v.string(),
  v.number(),
  v.boolean(),
  v.bigint(),
  v.date(),
  v.literal(1),
  v.picklist(['x', 'Y']),
  v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(2), v.brand('Id')),
  v.pipe(v.number(), v.gtValue(1)),
  v.pipe(v.string(), v.minLength(2), v.maxLength(3)),
  v.pipe(v.string(), v.isoDate()),
  v.pipe(v.string(), v.toUpperCase()),
  v.union([v.literal('x'), v.literal('X')]),
  v.optional(v.union([v.string(), v.array(v.string())])),
  v.nullish(v.nullable(v.string(), 'x'), null),
]

const { schema: anySchema } = fc.letrec((tie) => ({
  schema: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...leaves),
    fc
      .tuple(
        fc.constantFrom(v.optional, v.nullable, v.nullish, v.fallback),
        tie('schema'),
        fc.constantFrom(undefined, null, 1, 'x', [], {}),
      )
      .map(([wrap, schema, value]) => wrap(schema, value)),
    tie('schema').map((item) => v.array(item)),
    tie('schema').map((item) => v.pipe(v.array(item), v.maxLength(1))),
    tie('schema').map((entry) => v.record(v.string(), entry)),
    fc.tuple(tie('schema'), tie('schema')).map(([x, y]) => v.object({ x, y: v.optional(y) })),
    fc.tuple(tie('schema'), tie('schema')).map((options) => v.union(options)),
  ),
}))

const texts = [
  '',
  '1',
  '2',
  '3',
  '1.5',
  'x',
  'X',
  'y',
  'xy',
  'on',
  '2024-05-01',
  '1,2',
  '%FF',
  '-1',
  '[1]',
  ',',
  'x,1',
  '{"x":1}',
  'true',
  '1e+2',
  '+1',
  '%31',
  'x+y',
  'x%0D%0Ay',
  '1, 2',
  'x=y',
]
const keys = ['a', 'a', 'a[]', 'a[0]', 'a[x]', 'a[x]', 'a.y', 'a[x][x]', 'a[0][x]', 'a[constructor][x]', 'b']
const anyQuery = fc
  .array(fc.tuple(fc.constantFrom(...keys), fc.option(fc.constantFrom(...texts))), { maxLength: 2 })
  .map((pairs) => pairs.map(([key, text]) => (text === null ? key : `${key}=${text}`)).join('&'))
const { json: anyJson } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(null, true, 1, 2, 3, 1.5, 2 ** 60, ...texts),
    fc.array(tie('json'), { maxLength: 2 }),
    fc.record({ x: tie('json'), y: tie('json') }, { requiredKeys: [], noNullPrototype: true }),
  ),
}))

test.each([
  [
    'text',
    anyQuery,
    (schema, search, options) => entryFinder('a', modelOf(schema).shape, options)(scanQuery(`/?${search}`, 99).root),
  ],
  ['JSON', anyJson, (_, value) => value],
])('whatever the fast path accepts of %s, the plain one accepts with the same output', (_, anyInput, inputOf) => {
  let vouched = 0
  const anyOptions = fc.constantFrom({}, {}, { empty: 'keep' }, { repeated: 'last' }, { html: true })
  const property = fc.property(
    anySchema,
    fc.array(anyInput, { minLength: 20, maxLength: 20 }),
    anyOptions,
    (schema, inputs, options) => {
      const { shortcut } = modelOf(schema).compile(options)
      const { run } = modelOf(schema).compile(options, false)
      for (const input of shortcut ? inputs : []) {
        const value = shortcut.read(inputOf(schema, input, options))
        if (value === DOUBT) continue
        vouched++
        const outcome = run(inputOf(schema, input, options))
        expect([outcome.issues, outcome.value]).toStrictEqual([undefined, value])
      }
    },
  )
  fc.assert(property, { seed: 7, numRuns: 1500 })
  expect(vouched).toBeGreaterThan(500)
})

test('whatever is read straight from a URL, the plain path accepts from its fields with the same output', () => {
  const anyKey = fc.constantFrom('a', 'a', 'a', 'ab', 'ab', 'b', 'b-c', '%61', 'a[]', 'ab.x', '', 'A')
  const anyPair = fc.tuple(anyKey, fc.option(fc.constantFrom(...texts), { freq: 20 }))
  const anyUrl = fc
    .tuple(fc.array(anyPair, { maxLength: 3 }), fc.constantFrom('', '', '', '', '&', '#', '#&a=1'))
    .map(
      ([pairs, end]) => `/a=2?${pairs.map(([key, text]) => (text === null ? key : `${key}=${text}`)).join('&')}${end}`,
    )
  const anyOptions = fc.constantFrom({}, { empty: 'keep' }, { html: true }, { separator: 'y' }, { maxItems: 2 })
  let vouched = 0
  const property = fc.property(
    anySchema,
    anySchema,
    fc.array(anyUrl, { minLength: 40, maxLength: 40 }),
    anyOptions,
    (a, ab, urls, options) => {
      const bean = modelOf(v.object({ ab: v.optional(ab), a }))
      const read = flatQueryReader(bean.compile(options).shortcut, options)
      for (const url of urls) {
        const value = read(url)
        if (value === DOUBT) continue
        if (value.a !== undefined) vouched++
        const { root, count } = scanQuery(url, 99)
        const outcome = bean.compile(options, false).run(root)
        expect([url, count > options.maxItems, outcome.issues, outcome.value]).toStrictEqual([
          url,
          false,
          undefined,
          value,
        ])
      }
    },
  )
  fc.assert(property, { seed: 7, numRuns: 2500 })
  expect(vouched).toBeGreaterThan(500)
})

test.each([{}, { abortEarly: true }, { abortPipeEarly: true }])(
  'a bean that is read straight from a URL gives the value or the problem of the plain path, under %j',
  async (config) => {
    v.setGlobalConfig(config)
    onTestFinished(() => v.deleteGlobalConfig())
    const worded = [v.number('A number, please.'), v.pipe(v.string(), v.email('An address, please.'), v.minLength(3))]
    const anyLeaf = fc.constantFrom(...leaves, ...worded)
    const anyEntry = fc.oneof(
      anyLeaf,
      anyLeaf.map((leaf) => v.optional(leaf)),
      anySchema,
    )
    const anyText = fc.constantFrom(...texts)
    const anyQueries = fc.array(fc.record({ c: anyText, a: anyText, b: anyText }), { minLength: 10, maxLength: 10 })
    const anyOptions = fc.constantFrom({}, {}, { html: true }, { status: 422, message: 'No.' })
    let refused = 0
    const property = fc.asyncProperty(
      anyEntry,
      anyEntry,
      anyLeaf,
      anyQueries,
      anyOptions,
      async (a, b, c, queries, options) => {
        const bean = query(v.object({ a, b, c }), options)
        // A single extractor builds the query's fields, and a bean after it takes the plain path.
        const [direct, plain] = [{ bean }, { first: query('z', v.optional(v.string())), bean }]
        for (const pairs of queries) {
          const url = `http://localhost/?${Object.entries(pairs)
            .map((pair) => pair.join('='))
            .join('&')}`
          const [fast, slow] = [await extract(direct, new Request(url)), await extract(plain, new Request(url))]
          expect([url, fast.error, fast.value?.bean]).toStrictEqual([url, slow.error, slow.value?.bean])
          if (fast.error?.errors.length > (config.abortEarly ? 0 : 1)) refused++
        }
      },
    )
    await fc.assert(property, { seed: 7, numRuns: 400 })
    expect(refused).toBeGreaterThan(500)
  },
)

test('a header gives what the plain path makes of its field', async () => {
  const anyText = fc.option(fc.constantFrom(...texts, 'é', 'x y', '"x"'), { nil: undefined })
  const anyOptions = fc.constantFrom({}, { empty: 'keep' }, { repeated: 'last' }, { separator: ' ' })
  const property = fc.asyncProperty(anySchema, fc.array(anyText), anyOptions, async (schema, sent, options) => {
    const { shape, compile } = modelOf(schema)
    const spec = { a: header('a', schema, options) }
    for (const a of sent) {
      const request = new Request('http://localhost/', { headers: a === undefined ? {} : { a } })
      const field = entryFinder('a', shape, options)(new HeaderFields(request.headers))
      const { issues, value } = compile(options, false).run(field)
      expect((await extract(spec, request)).unwrapOr('refused')).toStrictEqual(issues ? 'refused' : { a: value })
    }
  })
  await fc.assert(property, { seed: 7, numRuns: 1500 })
})

test('digits add up to the number that they spell', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^\d{1,15}$/), (digits) => parseNumber(digits) === Number(digits)),
    { seed: 7 },
  )
})

import { extract, form, json, query } from 'reqbind/zod'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { get, post, postJson } from '../zod/answers.js'

const issuesOf = async (value, request) => (await extract({ value }, request)).error?.errors ?? []
const rulesOf = async (schema, input) => {
  const body = new FormData()
  if (input instanceof File) body.set('a', input)
  const issues = await (body.has('a')
    ? issuesOf(form('a', schema), post(body))
    : issuesOf(json(schema), postJson(input)))
  return issues.map(({ rule }) => [rule.name, rule.value])
}

const [text, number, list, file] = [v.string(), v.number(), v.array(v.number()), v.file()].map(
  (first) => (check) => v.pipe(first, check),
)
const [zText, zList] = [z.string(), z.array(z.number())]
const DAY = new Date('2024-05-01')
const FILE = new File(['abc'], 'a.txt', { type: 'text/plain' })
const tagged = (l) => ['a', 'b'].map((k) => l.object({ k: l.literal(k) }))

test.each([
  ['type', 'string', v.string(), zText, 1],
  ['type', 'number', v.number(), z.number(), 'a'],
  ['type', 'integer', number(v.integer()), z.int(), 1.5],
  ['type', 'integer', v.bigint(), z.bigint(), 'a'],
  ['type', 'boolean', v.boolean(), z.boolean(), 'a'],
  ['type', 'boolean', text(v.parseBoolean()), z.stringbool(), 'a'],
  ['type', 'date', v.date(), z.date(), 'a'],
  ['type', 'null', v.null(), z.null(), 'a'],
  ['type', 'array', v.array(v.number()), zList, 'a'],
  ['type', 'array', v.set(v.number()), z.set(z.number()), 'a'],
  ['type', 'array', v.strictTuple([]), z.tuple([]), 'a'],
  ['type', 'object', v.looseObject({}), z.looseObject({}), 'a'],
  ['type', 'object', v.record(v.string(), v.number()), z.record(zText, z.number()), 'a'],
  ['type', 'object', v.variant('k', tagged(v)), z.discriminatedUnion('k', tagged(z)), 'a'],
  ['const', 'a', v.literal('a'), z.literal('a'), 'b'],
  ['enum', ['a', 'b"'], v.picklist(['a', 'b"']), z.enum(['a', 'b"']), 'c'],
  ['enum', ['a'], v.optional(v.message(v.picklist(['a']), 'No.')), z.enum(['a'], 'No.').optional(), 'c'],
  ['enum', [1, 2], v.union([v.literal(1), v.literal(2)]), z.union([z.literal(1), z.literal(2)]), 3],
  ['enum', ['a', 'b'], v.variant('k', tagged(v)), z.discriminatedUnion('k', tagged(z)), { k: 'c' }],
  ['anyOf', undefined, v.union([v.string(), v.number()]), z.union([zText, z.number()]), true],
  ['minimum', 2, number(v.minValue(2)), z.number().min(2), 1],
  ['maximum', 0, number(v.maxValue(0)), z.number().max(0), 1],
  ['exclusiveMinimum', 1, number(v.gtValue(1)), z.number().gt(1), 1],
  ['exclusiveMaximum', 1, number(v.ltValue(1)), z.number().lt(1), 1],
  ['minimum', 2n, v.pipe(v.bigint(), v.minValue(2n)), z.bigint().min(2n), '1'],
  ['minimum', DAY, v.pipe(v.date(), v.minValue(DAY)), z.date().min(DAY), '2020-01-01'],
  ['multipleOf', 2, number(v.multipleOf(2)), z.number().multipleOf(2), 1],
  ['minLength', 2, text(v.minLength(2)), zText.min(2), 'a'],
  ['maxLength', 1, text(v.maxLength(1)), zText.max(1), 'ab'],
  ['minLength', 2, text(v.length(2)), zText.length(2), 'a'],
  ['maxLength', 2, text(v.length(2)), zText.length(2), 'abc'],
  ['minLength', 1, text(v.nonEmpty()), zText.nonempty(), ''],
  ['maxLength', 0, text(v.empty()), zText.max(0), 'a'],
  ['minItems', 1, list(v.nonEmpty()), zList.nonempty(), []],
  ['maxItems', 1, list(v.maxLength(1)), zList.max(1), [1, 2]],
  ['minItems', 2, v.pipe(v.set(v.number()), v.size(2)), z.set(z.number()).size(2), [1]],
  ['maxItems', 1, v.strictTuple([v.number()]), z.tuple([z.number()]), [1, 2]],
  ['maxLength', 2, file(v.maxSize(2)), z.file().max(2), FILE],
  ['contentMediaType', ['image/png'], file(v.mimeType(['image/png'])), z.file().mime('image/png'), FILE],
  ['pattern', '^a+$', text(v.regex(/^a+$/u)), zText.regex(/^a+$/u), 'b'],
  ['pattern', '^a\\.', text(v.startsWith('a.')), zText.startsWith('a.'), 'b'],
  ['pattern', 'a$', text(v.endsWith('a')), zText.endsWith('a'), 'b'],
  ['pattern', 'a', text(v.includes('a')), zText.includes('a'), 'b'],
  ['format', 'email', text(v.rfcEmail()), z.email(), '?'],
  ['format', 'uri', text(v.url()), z.url(), '?'],
  ['format', 'uuid', text(v.uuid()), z.guid(), '?'],
  ['format', 'date', text(v.isoDate()), z.iso.date(), '?'],
  ['format', 'time', text(v.isoTime()), z.iso.time(), '?'],
  ['format', 'date-time', text(v.isoTimestamp()), z.iso.datetime(), '?'],
  ...['email', 'uuid', 'ulid', 'cuid2', 'nanoid', 'ipv4', 'ipv6', 'emoji', 'base64'].map((name) => [
    'format',
    name,
    text(Reflect.get(v, name)()),
    Reflect.get(z, name)(),
    '?',
  ]),
  ['custom', undefined, text(v.check(() => false)), zText.refine(() => false), 'a'],
  ['custom', undefined, v.custom(() => false), z.custom(() => false), 'a'],
])('twins have the rule %s %o: row %#', async (name, value, ofValibot, ofZod, input) => {
  expect([await rulesOf(ofValibot, input), await rulesOf(ofZod, input)]).toEqual([[[name, value]], [[name, value]]])
})

test("a check of the user's own has zod's params", async () => {
  const params = { key: 'taken' }
  expect(
    await rulesOf(
      zText.refine(() => false, { params }),
      'a',
    ),
  ).toEqual([['custom', params]])
})

const NAMES =
  /^(type|const|enum|not|format|pattern|contains|contentMediaType|multipleOf|(exclusiveM|m)(in|ax)imum|m(in|ax)(Length|Items|Properties|Bytes|Words))$/

test('every built-in check of valibot has a name, and none holds what was sent', async () => {
  const tried = new Set()
  const inputs = ['hush hush', ' hush', 'hush', '', '1', 98765, 0.98765, 2, [98765], ['a', 'b'], { hush: 1 }, {}]
  const checks = Object.values(v).flatMap((make) =>
    [[2], ['x'], ['en', 2], [['md5']], [[2]], [/x/]].flatMap((args) => {
      // Only the makers of actions are called: some other functions change valibot's global state.
      if (!/kind: "validation"/.test(`${make}`) || /check|_item/.test(`${make}`.match(/type: "\w+"/)[0])) return []
      try {
        return make(...args)
      } catch {
        return []
      }
    }),
  )
  for (const check of checks) {
    for (const input of inputs) {
      const isFormat = check.expects === null && !/integer|finite/.test(check.type)
      if (isFormat && typeof input !== 'string') continue
      for (const [name, value] of await rulesOf(v.pipe(v.any(), check), input).catch(() => [])) {
        tried.add(check.type)
        expect(name, check.type).toMatch(NAMES)
        expect(String(value), check.type).not.toMatch(/hush|98765/)
      }
    }
  }
  expect(tried.size).toBeGreaterThan(70)
})

test('every string format of zod has its name', async () => {
  const formats = 'base64url cidrv4 cidrv6 cuid e164 jwt ksuid xid'.split(' ')
  for (const name of formats) expect(await rulesOf(Reflect.get(z, name)(), '?')).toEqual([['format', name]])
  expect(await rulesOf(zText.lowercase(), 'A')).toEqual([['format', 'lowercase']])
  expect(await rulesOf(z.iso.duration(), 'A')).toEqual([['format', 'duration']])
})

test.each([v, z])('an issue has the path that the client wrote, and only an invalid one has a rule', async (l) => {
  const Lines = l.array(l.object({ n: l.number() }))
  const found = async (value, request) => (await issuesOf(value, request)).map(({ path, rule }) => [path, rule?.name])
  expect(await found(json(l.object({ 0: Lines })), postJson({ 0: [{ n: 'a' }, {}] }))).toEqual([
    [['0', 0, 'n'], 'type'],
    [['0', 1, 'n'], undefined],
  ])
  expect(await found(query('a', Lines, { message: 'No.' }), get('a[7][n]=x'))).toEqual([[['a', 7, 'n'], 'type']])
  expect(await found(query('a', Lines, { maxItems: 1 }), get('a=1&b=2'))).toEqual([[['a'], undefined]])
  expect(await found(json(l.set(l.number())), postJson([1, 'a']))).toEqual([[[1], 'type']])
  expect(await found(json(Lines), post('{'))).toEqual([[[], 'format']])
})

test('neither is enumerable', async () => {
  const [issue] = await issuesOf(query('a', v.number()), get('a=x'))
  expect(Object.keys(issue)).toEqual(['in', 'name', 'code', 'detail'])
})

import fc from 'fast-check'
import { json } from 'reqbind'
import * as zod from 'reqbind/zod'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { compile, modelOf } from '../../src/decoding/validate.js'
import { readParsed } from '../../src/decoding/wire/shortcuts/parsed.js'
import { DOUBT } from '../../src/decoding/wire/shortcuts/shortcut.js'
import { outcome, post } from '../binding.js'
import { JSON_TYPE } from '../body/bodies.js'
import { holds } from './holds.js'

const Row = v.object({
  a: v.optional(v.pipe(v.string(), v.trim())),
  b: v.nullish(v.date()),
  c: v.optional(v.pipe(v.number(), v.minValue(0)), 7),
  1: v.optional(v.boolean()),
})
const ZodRow = z.object({
  a: z.string().optional(),
  b: z.date().nullish(),
  c: z.number().min(0),
  1: z.boolean().optional(),
})
const EXTRACTORS = [
  json(v.object({ first: v.optional(Row), rows: v.pipe(v.array(v.nullable(Row)), v.maxLength(2)) })),
  zod.json(z.object({ first: ZodRow.optional(), rows: z.array(ZodRow.nullable()).max(2) })),
]

/** An object with some of these members, in their order or in any other. */
function someOf(members) {
  const pairs = fc.record(members).map(Object.entries)
  return pairs
    .chain((all) => fc.oneof(fc.constant(all.slice(0, -1)), fc.subarray(all), fc.shuffledSubarray(all)))
    .map(Object.fromEntries)
}
const anyRow = someOf({
  1: fc.boolean(),
  a: fc.constantFrom('x', ' x'),
  b: fc.constantFrom('2030-01-31', null),
  c: fc.integer({ min: -1, max: 9 }),
  other: fc.constant(1),
})
const anyRows = fc.array(fc.oneof(anyRow, anyRow, anyRow, fc.constantFrom(null, [])), { maxLength: 3 })

test.each(EXTRACTORS)(
  'handing a parsed value on gives what copying it gives, and changes nothing (%#)',
  async ({ schema }) => {
    const { shortcut } = compile(schema, {})
    let valid = 0
    await holds([someOf({ first: anyRow, rows: anyRows, other: anyRow })], (value) => {
      const text = JSON.stringify(value)
      const input = JSON.parse(text)
      const [output, expected] = [readParsed(shortcut, input), shortcut.read(JSON.parse(text))]
      expect(output).toStrictEqual(expected)
      expect([JSON.stringify(output), JSON.stringify(input)]).toEqual([JSON.stringify(expected), text])
      if (output !== DOUBT) valid++
    })
    expect(valid).toBeGreaterThan(30)
  },
)

test.each([json(v.record(v.string(), v.nullable(Row))), zod.json(z.record(z.string(), ZodRow.nullable()))])(
  'a record gives what the plain path gives (%#)',
  async ({ schema }) => {
    const [{ shortcut }, plain] = [compile(schema, {}), modelOf(schema).compile({}, false)]
    const anyKey = fc.constantFrom('a', 'b', '', '0', '__proto__', 'constructor', 'toString')
    let valid = 0
    await holds([fc.array(fc.tuple(anyKey, fc.option(anyRow)), { maxLength: 3 })], (pairs) => {
      const text = JSON.stringify(Object.fromEntries(pairs))
      const output = readParsed(shortcut, JSON.parse(text))
      if (output === DOUBT) return
      const { value, issues } = plain.run(JSON.parse(text), true)
      expect([output, issues]).toStrictEqual([value, undefined])
      valid++
    })
    expect(valid).toBeGreaterThan(30)
  },
)

test('a default is copied for each request', async () => {
  const extractor = json(v.object({ tags: v.optional(v.array(v.string()), ['news']) }))
  const first = await outcome(extractor, post(JSON_TYPE, '{}'))
  first.tags.push('mine')
  expect(await outcome(extractor, post(JSON_TYPE, '{}'))).toEqual({ tags: ['news'] })
})

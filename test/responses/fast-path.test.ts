// Whatever the fast path vouches for, the library's own run must send the very same text.

import fc from 'fast-check'
import 'reqbind/zod'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { adopted } from '../../src/decoding/adopting.js'
import { modelOf } from '../../src/decoding/validate.js'
import { DOUBT } from '../../src/decoding/wire/shortcuts/shortcut.js'
import { isoText } from '../../src/responses/dates.js'
import { WRITING, writable } from '../../src/responses/fast-path.js'
import { jsonText } from '../../src/responses/json-text.js'
import { jsonThrough, passThrough } from '../../src/responses/output.js'
import { holds } from '../properties/holds.js'

const TRIALS = Number(process.env.REQBIND_TRIALS ?? 250)

class Moment extends Date {
  toISOString = () => 'later'
}

/** Among them are values that a request's rules would convert, and a response's must not. */
const ODD = fc.constantFrom(
  ...[undefined, null, true, 'true', '', ' a ', '1', 0, -0, 1.5, 2 ** 60, Number.NaN, 1 / 0, 1n, Symbol('a'), () => 1],
  ...[[], [1], new Array(1), new Set([1]), {}, { a: undefined }, { toJSON: () => 1 }, { [Symbol('a')]: 1 }],
  ...[
    { constructor: 1 },
    { prototype: 1 },
    JSON.parse('{"__proto__":1}'),
    Object.defineProperty({}, 'a', { value: 1 }),
  ],
  ...['1970-01-01T00:00:00.000Z', new Date(Number.NaN), new Moment(9), Object.assign(new Date(9), { toJSON: () => 1 })],
)

/** A schema in each library, and values that mostly fit. */
const kind = (valibot, zod, values) => ({
  valibot,
  zod,
  values: fc.oneof({ weight: 12, arbitrary: values }, { weight: 1, arbitrary: ODD }),
})
const of = (valibot, zod, ...values) => kind(valibot, zod, fc.constantFrom(...values))
const orElse = (values, ...others) => fc.oneof(values, fc.constantFrom(...others))

const LEAVES = [
  of(v.string(), z.string(), '', 'a"\n\ud800'),
  of(v.pipe(v.string(), v.trim(), v.minLength(2)), z.string().min(2), ' ab', ' a', 'a'),
  of(v.number(), z.number(), 1, -1.5),
  of(v.pipe(v.number(), v.integer(), v.minValue(1)), z.int().min(1), 1, 7, 0),
  of(v.boolean(), z.coerce.boolean(), true, false),
  of(v.pipe(v.bigint(), v.minValue(0n)), z.bigint().min(0n), 2n ** 70n, 0n, -1n),
  of(v.pipe(v.date(), v.minValue(new Date(5))), z.date().min(new Date(5)), new Date(5), new Date(8e15), new Date(4)),
  of(v.date(), z.coerce.date(), new Date(0)),
  of(v.picklist(['a', 2, 1 / 0]), z.literal(['a', 2, null, undefined]), 'a', 2, 'A', '2'),
  of(v.literal(7n), z.literal(7n), 7n),
  of(v.optional(v.date(), new Date(3)), z.date().default(new Date(3)), undefined, new Date(0)),
  of(v.nullish(v.number(), 3), z.number().prefault(3), undefined, null, 1),
  of(v.optional(v.number(), 'wrong'), z.number().catch(3), undefined, 1),
]

const inheriting = (members) => Object.create(members)
const rowOf = (a, b) =>
  fc
    .tuple(fc.record({ b: b.values, a: a.values, hash: fc.constant('hush') }, { requiredKeys: ['a'] }), fc.boolean())
    .map(([row, isInherited]) => (isInherited ? inheriting(row) : row))

const BRANCHES = [
  (a) => kind(v.array(a.valibot), z.array(a.zod), fc.array(a.values, { maxLength: 2 })),
  (a) => kind(v.pipe(v.array(a.valibot), v.length(1)), z.array(a.zod).length(1), fc.array(a.values, { maxLength: 2 })),
  (a) => kind(v.record(v.string(), a.valibot), z.record(z.string(), a.zod), fc.record({ x: a.values, 1: a.values })),
  (a) => kind(v.optional(a.valibot), a.zod.optional(), orElse(a.values, undefined)),
  (a) => kind(v.nullable(a.valibot), a.zod.nullable(), orElse(a.values, null)),
  (a) => kind(v.undefinedable(a.valibot), a.zod.nullish(), orElse(a.values, undefined)),
  (a, b) => kind(v.union([a.valibot, b.valibot]), z.union([a.zod, b.zod]), fc.oneof(a.values, b.values)),
  (a, b) => kind(v.object({ a: a.valibot, b: b.valibot }), z.object({ a: a.zod, b: b.zod }), rowOf(a, b)),
  (a, b) =>
    kind(
      v.object({ a: a.valibot, b: v.exactOptional(b.valibot) }),
      z.object({ a: a.zod, b: b.zod.optional() }),
      rowOf(a, b),
    ),
]

function kinds(depth) {
  if (depth === 0) return fc.constantFrom(...LEAVES)
  const inner = fc.oneof(kinds(0), kinds(depth - 1))
  return fc.tuple(fc.constantFrom(...BRANCHES), inner, inner).map(([branch, a, b]) => branch(a, b))
}

const cases = kinds(3).chain((each) => fc.tuple(fc.constant(each), fc.array(each.values, { minLength: 6 })))

function textOf(pass, value) {
  try {
    return pass(value)
  } catch (misfit) {
    return misfit
  }
}

describe.each(['valibot', 'zod'])('%s', (library) => {
  test('the fast path agrees with the plain one', async () => {
    let vouched = 0
    await holds(
      [cases],
      ([each, values]) => {
        const schema = adopted(each[library], '')
        const shortcut = modelOf(schema).shortcut(WRITING)
        const [either, plain] = [jsonThrough(schema), passThrough(schema, jsonText)]
        for (const value of values) {
          const expected = textOf(plain, value)
          expect(textOf(either, value)).toEqual(expected)
          const output = shortcut ? writable(shortcut, value) : DOUBT
          if (output === DOUBT) continue
          vouched++
          expect(JSON.stringify(output) ?? 'null').toEqual(expected)
        }
      },
      TRIALS,
    )
    expect(vouched).toBeGreaterThan(TRIALS)
  })
})

test('a date has the text of toISOString', () =>
  holds(
    [
      fc.oneof(
        fc.date({ noInvalidDate: true }),
        fc.date({ min: new Date(-63e12), max: new Date(254e12), noInvalidDate: true }),
      ),
    ],
    (date) => expect(isoText(date)).toBe(date.toISOString()),
  ))

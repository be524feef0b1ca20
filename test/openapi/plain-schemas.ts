// Random schemas that hold none of the user's code, each in valibot and in zod, with values that nearly fit them.

import * as v from 'valibot'
import * as z from 'zod'

const TYPES = ['object', 'strictObject', 'looseObject']
const KEYS = ['a', 'b', 'c']
const STRAYS = [null, true, 0, 1, 2.5, -3, 2 ** 53 - 2, '', 'a', 'ab', 'abcd', '7', [], [1], ['a', 'a'], {}, { a: 1 }]

/** A check in valibot, and the same in zod. */
const OF_STRINGS = [
  [v.minLength(2), z.minLength(2)],
  [v.maxLength(3), z.maxLength(3)],
  [v.length(2), z.length(2)],
  [v.regex(/a/), z.regex(/a/)],
  [v.regex(/^.?b/), z.regex(/^.?b/)],
  [v.startsWith('a.'), z.startsWith('a.')],
  [v.endsWith('b'), z.endsWith('b')],
  [v.includes('.'), z.includes('.')],
]
const OF_NUMBERS = [
  [v.minValue(2), z.gte(2)],
  [v.gtValue(2), z.gt(2)],
  [v.maxValue(6), z.lte(6)],
  [v.ltValue(6), z.lt(6)],
  [v.multipleOf(2), z.multipleOf(2)],
  [v.multipleOf(3), z.multipleOf(3)],
]
const OF_LISTS = [
  [v.minLength(1), z.minLength(1)],
  [v.maxLength(2), z.maxLength(2)],
]

export function plainSchema(roll) {
  const of = (valibot, zod, sample) => ({
    valibot,
    zod,
    sample: () => (roll.chance(0.1) ? roll.pick(STRAYS) : sample()),
  })
  const among =
    (...values) =>
    () =>
      roll.pick(values)
  const both = (make, sample) => of(make(v, 'valibot'), make(z, 'zod'), sample)
  const named = (made) => {
    const id = `Named${roll.below(1e9)}`
    return { ...made, valibot: v.pipe(made.valibot, v.metadata({ id })), zod: made.zod.meta({ id }) }
  }

  function checked({ valibot, zod, sample }, checks) {
    const chosen = roll.times(0, 2, () => roll.pick(checks))
    return {
      valibot: v.pipe(valibot, ...chosen.map(([own]) => own)),
      zod: zod.check(...chosen.map(([, own]) => own)),
      sample,
    }
  }
  const text = () => checked(of(v.string(), z.string(), among('', 'a', 'ab', 'a.b', 'axb', 'bb', 'abcb')), OF_STRINGS)
  const choice = () => of(v.picklist(['a', 'ab']), z.enum(['a', 'ab']), among('a', 'ab', 'b'))
  const times = ['2030-01-31T10:00:00Z', '2030-01-31T10:00:00+02:00', '2030-13-01T10:00:00Z']

  const leaves = [
    text,
    choice,
    () => checked(of(v.number(), z.number(), among(1, 2, 2.5, 3, 4, 6, 12)), OF_NUMBERS),
    () => checked(of(v.pipe(v.number(), v.integer()), z.int(), among(2, 2.5, 3, 6, 2 ** 60, -(2 ** 53))), OF_NUMBERS),
    () => both((r) => r.boolean(), among(true, false)),
    () => both((r) => r.literal(1), among(1)),
    () => both((r) => r.null(), among(null)),
    () => both((r) => r.unknown(), among(...STRAYS)),
    () => both((r) => r.date(), among(...times)),
    () => both((r) => r.bigint(), among('12', '-1', '1.5')),
    () => of(v.pipe(v.string(), v.isoTimestamp()), z.iso.datetime(), among(...times)),
    () => of(v.picklist(['yes', 'off']), z.stringbool(), among('yes', 'Off', 'maybe')),
    (first = text(), later = roll.pick([text, choice])()) =>
      of(v.pipe(first.valibot, later.valibot), first.zod.pipe(later.zod), later.sample),
  ]

  function object(depth, keys = KEYS.filter(() => roll.chance(0.6)), tag = undefined, types = TYPES) {
    const entries = keys.map((key) => [key, any(depth)])
    if (tag) entries.push(['k', both((r) => r.literal(tag), among(tag))])
    const type = roll.pick(types)
    const sample = () =>
      Object.fromEntries([
        ...entries.filter(() => roll.chance(0.85)).map(([key, entry]) => [key, entry.sample()]),
        ...(roll.chance(0.2) ? [['x', 1]] : []),
      ])
    return both((r, side) => r[type](Object.fromEntries(entries.map(([key, entry]) => [key, entry[side]]))), sample)
  }

  const either = (members) => () => roll.pick(members).sample()
  const sides = (members, side) => members.map((member) => member[side])
  const items = (item) => () => roll.times(0, 3, item.sample)

  const branches = [
    object,
    (depth) => named(any(depth)),
    (depth, item = any(depth)) =>
      checked(
        both((r, side) => r.array(item[side]), items(item)),
        OF_LISTS,
      ),
    (depth, item = any(depth)) => both((r, side) => r.set(item[side]), items(item)),
    (depth, places = [any(depth), any(depth)]) =>
      of(v.strictTuple(sides(places, 'valibot')), z.tuple(sides(places, 'zod')), () =>
        [...places, places[0]].slice(0, roll.pick([0, 1, 2, 2, 3])).map((place) => place.sample()),
      ),
    (depth, [key, value] = [text(), any(depth)]) =>
      both(
        (r, side) => r.record(key[side], value[side]),
        () => Object.fromEntries(roll.times(0, 2, () => [key.sample(), value.sample()])),
      ),
    (depth, members = [any(depth), any(depth)]) => both((r, side) => r.union(sides(members, side)), either(members)),
    (_, members = [text(), text()]) =>
      of(v.union(sides(members, 'valibot')), z.xor(sides(members, 'zod')), either(members)),
    (depth, members = ['p', 'q'].map((tag) => named(object(depth, undefined, tag)))) =>
      of(v.variant('k', sides(members, 'valibot')), z.discriminatedUnion('k', sides(members, 'zod')), either(members)),
    // Neither library can merge what a loose member copies with what another member has converted.
    (depth, [a, b] = ['a', 'b'].map((key) => object(depth, [key], undefined, TYPES.slice(0, 2)))) =>
      of(v.intersect([a.valibot, b.valibot]), a.zod.and(b.zod), () => ({ ...a.sample(), ...b.sample() })),
    ...['optional', 'optional', 'nullable', 'nullish'].map(
      (name) =>
        (depth, inner = any(depth)) =>
          both((r, side) => r[name](inner[side]), inner.sample),
    ),
    (depth, inner = any(depth)) => of(v.nonNullable(inner.valibot), inner.zod.readonly(), inner.sample),
    () => of(v.optional(v.number(), 1), z.number().default(1), among(2)),
  ]
  const any = (depth) => (depth === 0 || roll.chance(0.2) ? roll.pick(leaves)() : roll.pick(branches)(depth - 1))
  return any(1 + roll.below(3))
}

/** The same for a library of `reqbind/standard`, in the vocabulary `l`. */
export function plainStandardSchema(l, roll) {
  const of = (schema, sample) => ({ schema, sample: () => (roll.chance(0.1) ? roll.pick(STRAYS) : sample()) })
  const leaves = [
    // No lengths: Effect's own JSON Schema halves a `minLength`, to allow for emoji.
    [l.string, ['a']],
    [l.positive, [1, 0, 2.5, 2 ** 60]],
    [l.over(2), [2, 2.5]],
    [l.boolean, [true]],
    [l.choice('a', 1), ['a', 'b', 1]],
  ].map(([schema, values]) => of(schema, () => roll.pick(values)))
  const branches = [
    (a) => of(l.list(a.schema), () => roll.times(0, 2, a.sample)),
    (a) => of(l.record(a.schema), () => ({ x: a.sample() })),
    (a) => of(l.nullable(a.schema), a.sample),
    (a, b) => of(l.pair(a.schema, b.schema), () => [a.sample(), b.sample()]),
    (a, b) => of(l.union(a.schema, b.schema), () => roll.pick([a, b]).sample()),
    (a, b) =>
      of(l.object({ a: a.schema, b: l.optional(b.schema) }), () => ({
        a: a.sample(),
        // Effect's own JSON Schema allows `null` for any optional member.
        b: (roll.chance(0.5) ? b.sample() : null) ?? undefined,
      })),
  ]
  const any = (depth) => (depth === 0 ? roll.pick(leaves) : roll.pick(branches)(any(depth - 1), any(depth - 1)))
  const { schema, sample } = any(roll.below(3))
  return { schema: l.standard(schema), sample }
}

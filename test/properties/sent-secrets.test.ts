// A marker is planted in a field that a random schema makes secret. It must never come back in `sent`.

import fc from 'fast-check'
import * as valibotEntry from 'reqbind'
import * as zodEntry from 'reqbind/zod'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import * as z from 'zod'
import { outcome, post } from '../binding.js'
import { FORM_TYPE } from '../body/bodies.js'
import { holds } from './holds.js'

const MARKER = 'hunter2'
const same = (value) => value

const VALIBOT = {
  ...v,
  chain: v.pipe,
  map: (schema, fn) => v.pipe(schema, v.transform(fn)),
  and: (left, right) => v.intersect([left, right]),
  own: [
    (inner) => v.fallback(inner, undefined),
    (inner) => v.lazy((...given) => (given[0] ? inner : v.string())),
    (inner) => v.message(inner, 'No.'),
    (inner) => v.lazy((input) => (input === undefined ? v.string() : inner)),
    (inner) => v.lazy((input) => (`${JSON.stringify(input)}`.includes('2') ? inner : v.string())),
    (inner) => ({ ...v.unknown(), type: 'mine', '~run': (dataset, config) => inner['~run'](dataset, config) }),
  ],
}
const ZOD = {
  ...z,
  chain: z.pipe,
  map: (schema, fn) => z.pipe(schema, z.transform(fn)),
  and: z.intersection,
  own: [
    (inner) => z.catch(inner, undefined),
    (inner) => z.preprocess(same, inner),
    (inner) => z.codec(z.string(), inner, { decode: same, encode: same }),
    (inner) => inner.refine(() => true).readonly(),
  ],
}

/** A schema that takes text at these keys, and has no secret. */
const plain = (s, keys) => keys.reduceRight((inner) => s.record(s.string(), inner), s.string())

/** Each step takes a schema and the keys that lead to its secret, and gives the same for a schema around it. */
const stepsOf = (s) => [
  ...[s.optional, s.nullable, (inner) => s.lazy(() => inner), ...s.own].map((wrap) => (inner, keys) => [
    wrap(inner),
    keys,
  ]),
  (inner, keys) => [s.object({ a: inner, b: s.optional(s.string()) }), ['a', ...keys]],
  (inner, keys) => [s.looseObject({ 0: inner }), ['0', ...keys]],
  (inner, keys) => [s.record(s.string(), inner), ['k', ...keys]],
  (inner, keys) => [s.array(inner), ['0', ...keys]],
  (inner, keys) => [s.tuple([inner]), ['0', ...keys]],
  (inner, keys) => [s.object({ a: plain(s, ['b', ...keys]), 'a[b]': inner }), ['a', 'b', ...keys]],
  (inner, keys) => [s.union([plain(s, keys), inner]), keys],
  (inner, keys) => [s.union([s.array(plain(s, keys.slice(1))), inner]), keys],
  (inner, keys) => [s.and(plain(s, keys), inner), keys],
  (inner, keys) => [s.chain(plain(s, keys), inner), keys],
  (inner, keys) => [s.chain(s.unknown(), inner), keys],
  (inner, keys) => [s.chain(inner, s.unknown()), keys],
  (inner, keys) => [
    s.chain(
      s.map(s.object({ old: plain(s, keys) }), ({ old }) => ({ now: old })),
      s.object({ now: inner }),
    ),
    ['old', ...keys],
  ],
  (inner, keys) => [
    s.chain(
      s.object({ a: s.map(s.object({ old: plain(s, keys) }), ({ old }) => ({ now: old })) }),
      s.object({ a: s.object({ now: inner }) }),
    ),
    ['a', 'old', ...keys],
  ],
]

/** The ways to send the marker at these keys: in brackets, with dots, appended, and inside JSON at each level. */
function* formsOf(keys) {
  const bracketed = (names) => `f${names.map((name) => `[${name}]`).join('')}`
  yield [['f', ...keys].join('.'), MARKER]
  yield [`${bracketed(keys)}[]`, MARKER]
  for (let at = 0; at <= keys.length; at++) {
    const value = keys.slice(at).reduceRight((inner, key) => ({ [key]: inner }), MARKER)
    yield [bracketed(keys.slice(0, at)), at < keys.length ? JSON.stringify(value) : value]
  }
}

describe.each([
  ['valibot', valibotEntry, VALIBOT],
  ['zod', zodEntry, ZOD],
])('%s', (_, { secret, submission }, s) => {
  const steps = stepsOf(s)
  const sentBy = async (schema, pairs) =>
    (await outcome(submission(schema), post(FORM_TYPE, `${new URLSearchParams(pairs)}`))).sent

  it('a secret never comes back, and its neighbour always does', () =>
    holds(
      [fc.array(fc.nat(steps.length - 1), { maxLength: 5 })],
      async (chosen) => {
        const [f, keys] = chosen.reduce(([inner, below], at) => steps[at](inner, below), [secret(s.string()), []])
        const schema = s.object({ name: s.string(), f })
        for (const pair of formsOf(keys)) {
          expect(await sentBy(schema, [['name', 'Ada'], pair]), pair[0]).toEqual({ name: 'Ada' })
        }
      },
      Number(process.env.REQBIND_TRIALS ?? 60),
    ))

  it.each([
    ['a later stage', s.chain(plain(s, ['a']), s.object({ a: s.string(), pin: secret(s.string()) })), { a: '1' }],
    ['a transformation', s.map(s.object({ a: s.map(s.string(), same), pin: secret(s.string()) }), same), { a: '1' }],
    ['secret keys', s.record(secret(s.string()), s.string()), {}],
  ])('the other fields of %s', async (_, schema, sent) => {
    expect(await sentBy(schema, { a: '1', pin: MARKER })).toEqual(sent)
  })
})

// Schemas of each kind that decoding tells apart.

import * as v from 'valibot'

export const Tree = v.union([
  v.number(),
  v.array(v.lazy(() => Tree)),
  v.record(
    v.string(),
    v.lazy(() => Tree),
  ),
])
const Where = v.union([
  v.object({ and: v.array(v.lazy(() => Where)) }),
  v.object({ and: v.array(v.lazy(() => Where)), b: v.boolean() }),
  v.strictObject({ b: v.number() }),
])

export const VALUES = [
  v.string(),
  v.number(),
  v.bigint(),
  v.nullish(v.boolean()),
  v.date(),
  v.picklist(['x', 'X', 1]),
  v.unknown(),
  v.array(v.string()),
  v.array(v.date()),
  v.set(v.number()),
  v.array(v.array(v.number())),
  v.tupleWithRest([v.number(), v.optional(v.string())], v.boolean()),
  v.looseTuple([v.string()]),
  v.object({ b: v.optional(v.number()), c: v.array(v.object({ b: v.string() })), toString: v.optional(v.string()) }),
  v.array(v.strictObject({ b: v.number() })),
  v.looseObject({ b: v.optional(v.string()) }),
  v.record(v.string(), v.array(v.string())),
  v.record(v.string(), v.record(v.string(), v.unknown())),
  v.variant('b', [v.object({ b: v.literal(1) }), v.looseObject({ b: v.literal('x'), c: v.date() })]),
  v.intersect([v.object({ b: v.unknown() }), v.record(v.string(), v.unknown())]),
  v.union([v.number(), v.array(v.number()), v.object({ b: v.number() })]),
  v.lazy((input) => (typeof input === 'string' ? v.string() : v.unknown())),
  v.arrayAsync(
    v.pipeAsync(
      v.number(),
      v.checkAsync(async (number) => number > 0),
    ),
  ),
  Tree,
  Where,
  v.array(v.nullable(v.number())),
  v.array(v.optional(v.object({ b: v.boolean(), c: v.array(v.string()) }))),
  v.union([v.literal(''), v.pipe(v.string(), v.email())]),
  // Each of these is decoded as a whole before it is judged.
  v.fallback(v.array(v.union([v.pipe(v.number(), v.minValue(10)), v.string()])), []),
  v.message(
    v.object({ b: v.optional(v.set(v.date())), c: v.optional(v.unknown()) }),
    ({ received }) => `${received.length}`,
  ),
  v.config(v.variant('b', [v.object({ b: v.literal(1) }), v.looseObject({ b: v.string() })]), {}),
  v.intersect([v.looseObject({ b: v.optional(v.number()) }), v.object({ c: v.optional(v.array(v.date())) })]),
  // A larger cache would keep every 33 MB field that the search for cost sends.
  v.cache(Tree, { maxSize: 1 }),
]

export const BEANS = [
  v.unknown(),
  v.record(v.string(), v.unknown()),
  v.record(v.string(), v.number()),
  v.looseObject({ a: v.optional(v.array(v.string())) }),
  v.optional(v.strictObject({ a: v.number(), 'a.b': v.optional(v.string()) })),
  v.objectWithRest({ a: v.optional(Tree) }, v.array(v.number())),
  v.lazy((_) => v.record(v.string(), Tree)),
]

const OPTIONS = [{}, {}, { empty: 'keep', repeated: 'last' }, { separator: '|' }, { html: true }]

/** Every schema under the name `a` and every bean, with each set of options. */
export function extractorsOf(source, values = VALUES) {
  return OPTIONS.flatMap((options) => [
    ...values.map((schema) => source('a', schema, options)),
    ...BEANS.map((schema) => source(schema, options)),
  ])
}

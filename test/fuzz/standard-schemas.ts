// Schemas of each kind that decoding tells apart, in each library that reqbind/standard promises.

import { LIBRARIES } from '../standard/libraries.js'

export const STANDARD_VALUES = Object.values(LIBRARIES).flatMap((s) =>
  [
    s.date,
    s.unknown,
    s.union(s.over(100), s.string),
    s.list(s.nullable(s.positive)),
    s.list(s.list(s.even)),
    s.pair(s.number, s.choice('x', 1)),
    s.record(s.list(s.string)),
    s.object({ b: s.defaulted(s.number, 1), c: s.optional(s.list(s.object({ b: s.sized }))) }),
    s.tree(),
  ].map(s.standard),
)

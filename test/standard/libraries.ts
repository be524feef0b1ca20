// One vocabulary for the libraries that reqbind/standard promises.

import * as ark3 from 'arktype'
import * as ark2 from 'arktype-2'
import { Effect, Schema as S } from 'effect'

const arkType = ({ type, scope }) => ({
  standard: (schema) => schema,
  string: type('string'),
  sized: type('2 <= string <= 3'),
  caseless: type(/^a/i),
  number: type('number'),
  positive: type('number.integer > 0'),
  parsed: type('string.numeric.parse'),
  boolean: type('boolean'),
  date: type('Date'),
  file: type('File'),
  unknown: type('unknown'),
  password: type('string').configure({ format: 'password' }),
  choice: (...values) => type.enumerated(...values),
  over: (bound) => type(`number > ${bound}`),
  even: type('number').narrow((n) => n % 2 === 0),
  list: (item) => item.array(),
  pair: (a, b) => type([a, b]),
  record: (value) => type({ '[string]': value }),
  union: (a, b) => a.or(b),
  nullable: (inner) => inner.or('null'),
  orUndefined: (inner) => inner.or('undefined'),
  optional: (inner) => [inner, '?'],
  defaulted: (inner, value) => [inner, '=', () => value],
  object: (entries) => type(entries),
  tree: () => scope({ node: { n: 'number', 'below?': 'node[]' } }).export().node,
})

function effectTree() {
  const Node = S.Struct({ n: S.Finite, below: S.optionalKey(S.Array(S.suspend(() => Node))) })
  return Node
}

const effect = {
  dropsUndeclared: true,
  standard: (schema) => S.toStandardJSONSchemaV1(S.toStandardSchemaV1(schema)),
  string: S.String,
  sized: S.String.check(S.isMinLength(2), S.isMaxLength(3)),
  caseless: S.String.check(S.isPattern(/^a/i)),
  number: S.Number,
  positive: S.Int.check(S.isGreaterThan(0)),
  parsed: S.FiniteFromString,
  boolean: S.Boolean,
  date: S.toCodecJson(S.Date),
  file: S.File,
  unknown: S.Unknown,
  password: S.String.annotate({ format: 'password' }),
  choice: (...values) => S.Literals(values),
  over: (bound) => S.Finite.check(S.isGreaterThan(bound)),
  even: S.Number.check(S.makeFilter((n) => n % 2 === 0)),
  list: S.Array,
  pair: (a, b) => S.Tuple([a, b]),
  record: (value) => S.Record(S.String, value),
  union: (a, b) => S.Union([a, b]),
  nullable: S.NullOr,
  orUndefined: S.UndefinedOr,
  optional: S.optional,
  defaulted: (inner, value) => inner.pipe(S.withDecodingDefaultKey(Effect.succeed(value))),
  object: S.Struct,
  tree: effectTree,
}

export const LIBRARIES = { 'ArkType 3': arkType(ark3), 'ArkType 2': arkType(ark2), 'Effect 4': effect }

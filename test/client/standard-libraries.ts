// The libraries that are read through their JSON Schema, in the words of `libraries.ts`.

import { scope, type } from 'arktype'
import { Schema as S } from 'effect'
import * as r from 'reqbind/standard'
import { writerOf } from './libraries.js'

const isAbsentable = (kind) => kind.type === 'optional'

const arktype = writerOf({
  ...Object.fromEntries(['string', 'number', 'boolean', 'bigint', 'unknown'].map((name) => [name, () => type(name)])),
  date: () => type('Date'),
  file: () => type('File'),
  uuid: () => type('string.uuid'),
  large: () => type('number >= 10'),
  choice: ({ values }) => type.enumerated(...values),
  array: ({ item }, write) => write(item).array(),
  optional: ({ item }, write) => write(item).or('undefined'),
  nullable: ({ item }, write) => write(item).or('null'),
  object: ({ entries }, write) =>
    type(
      Object.fromEntries(
        entries.map(([key, entry]) => (isAbsentable(entry) ? [`${key}?`, write(entry.item)] : [key, write(entry)])),
      ),
    ),
  record: ({ item }, write) => type({ '[string]': write(item) }),
  tuple: ({ places, rest }, write) => type([...places.map(write), ...(rest ? ['...', write(rest).array()] : [])]),
  union: ({ members }, write) => type.or(...members.map(write)),
  variant: ({ members }, write) => type.or(...members.map(write)),
  intersection: ({ members }, write) => type.and(...members.map(write)),
  tree: ({ item }, write) => scope({ tree: { a: write(item), b: 'tree[]' } }).export().tree,
})

const effect = writerOf({
  string: () => S.String,
  number: () => S.Finite,
  boolean: () => S.Boolean,
  unknown: () => S.Unknown,
  file: () => S.File,
  uuid: () => S.String.check(S.isUUID()),
  large: () => S.Finite.check(S.isGreaterThanOrEqualTo(10)),
  choice: ({ values }) => S.Literals(values),
  array: ({ item }, write) => S.Array(write(item)),
  optional: ({ item }, write) => S.UndefinedOr(write(item)),
  nullable: ({ item }, write) => S.NullOr(write(item)),
  object: ({ entries }, write) =>
    S.Struct(
      Object.fromEntries(
        entries.map(([key, entry]) => [key, isAbsentable(entry) ? S.optional(write(entry.item)) : write(entry)]),
      ),
    ),
  record: ({ item }, write) => S.Record(S.String, write(item)),
  tuple: ({ places, rest }, write) =>
    rest ? S.TupleWithRest(S.Tuple(places.map(write)), [write(rest)]) : S.Tuple(places.map(write)),
  union: ({ members }, write) => S.Union(members.map(write)),
  variant: ({ members }, write) => S.Union(members.map(write)),
  tree({ item }, write) {
    const Tree = S.Struct({ a: write(item), b: S.Array(S.suspend(() => Tree)) })
    return Tree
  },
})

const lacks = ['set', 'nullish', 'default', 'loose']

export const STANDARD_LIBRARIES = {
  arktype: { r, write: arktype, lacks, keepsUndeclared: true },
  effect: {
    r,
    write: (kind) => S.toStandardJSONSchemaV1(S.toStandardSchemaV1(effect(kind))),
    // Its JSON Schema has `null` for `undefined`, and so has the client's type.
    nullsUndefined: true,
    // Its input for these is their text.
    lacks: [...lacks, 'date', 'bigint', 'intersection'],
  },
}

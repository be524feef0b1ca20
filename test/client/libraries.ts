// Each library's way to write a kind. `lacks` are the kinds that it has no words for.

import * as own from 'reqbind'
import * as withZod from 'reqbind/zod'
import * as v from 'valibot'
import * as z from 'zod'

const entriesOf = ({ entries }, write) => Object.fromEntries(entries.map(([key, entry]) => [key, write(entry)]))

export const writerOf = (table) =>
  function write(kind) {
    return table[kind.type](kind, write)
  }

/** What valibot and zod write alike. */
const common = (s) => ({
  ...Object.fromEntries(
    ['string', 'number', 'boolean', 'bigint', 'date', 'unknown', 'file'].map((name) => [name, () => s[name]()]),
  ),
  ...Object.fromEntries(
    ['array', 'set', 'optional', 'nullable', 'nullish'].map((name) => [
      name,
      ({ item }, write) => s[name](write(item)),
    ]),
  ),
  object: (kind, write) =>
    s[{ strict: 'strictObject', loose: 'looseObject' }[kind.mode] ?? 'object'](entriesOf(kind, write)),
  record: ({ item }, write) => s.record(s.string(), write(item)),
  union: ({ members }, write) => s.union(members.map(write)),
  tree({ item }, write) {
    const Tree = s.object({ a: write(item), b: s.array(s.lazy(() => Tree)) })
    return Tree
  },
})

const valibot = writerOf({
  ...common(v),
  uuid: () => v.pipe(v.string(), v.uuid()),
  large: () => v.pipe(v.number(), v.minValue(10)),
  choice: ({ values }) => (values.length === 1 ? v.literal(values[0]) : v.picklist(values)),
  default: ({ item, filler }, write) => v.optional(write(item), filler),
  tuple: ({ places, rest }, write) =>
    rest ? v.tupleWithRest(places.map(write), write(rest)) : v.strictTuple(places.map(write)),
  variant: ({ members }, write) => v.variant('t', members.map(write)),
  intersection: ({ members }, write) => v.intersect(members.map(write)),
})

const zod = writerOf({
  ...common(z),
  uuid: () => z.uuid(),
  large: () => z.number().min(10),
  choice: ({ values }) => z.literal(values),
  default: ({ item, filler }, write) => write(item).default(filler),
  tuple: ({ places, rest }, write) => (rest ? z.tuple(places.map(write), write(rest)) : z.tuple(places.map(write))),
  variant: ({ members }, write) => z.discriminatedUnion('t', members.map(write)),
  intersection: ({ members }, write) => z.intersection(...members.map(write)),
})

export const LIBRARIES = {
  valibot: { r: own, write: valibot, lacks: [] },
  zod: { r: withZod, write: zod, lacks: [] },
}

// What each library's reader needs to make shapes from its schemas.

import type { Shape, Structure, Traits } from './shape.js'

/** What a type is to the wire. A wrapper has the shape of what it wraps, with these traits changed. */
export interface Row extends Partial<Traits> {
  readonly kind: Structure['kind'] | 'wrapper' | 'pipe'
}

/** The types that have one name and one meaning in valibot and in zod. */
export const COMMON_TYPES = {
  string: { kind: 'string' },
  number: { kind: 'number' },
  bigint: { kind: 'bigint' },
  boolean: { kind: 'boolean' },
  date: { kind: 'date' },
  file: { kind: 'file' },
  literal: { kind: 'choice' },
  enum: { kind: 'choice' },

  null: { kind: 'nothing', nullable: true },
  undefined: { kind: 'nothing', optional: true },
  void: { kind: 'nothing', optional: true },
  never: { kind: 'nothing' },
  any: { kind: 'any', keyed: true },
  unknown: { kind: 'any', keyed: true },
  custom: { kind: 'any' },
  map: { kind: 'unreadable', opaque: true },
  symbol: { kind: 'unreadable' },
  function: { kind: 'unreadable' },
  promise: { kind: 'unreadable', opaque: true },
  nan: { kind: 'unreadable' },

  array: { kind: 'list' },
  set: { kind: 'list' },
  tuple: { kind: 'tuple' },
  object: { kind: 'object' },
  record: { kind: 'object' },
  union: { kind: 'union' },
  lazy: { kind: 'lazy' },

  optional: { kind: 'wrapper', optional: true, omissible: true },
  nullable: { kind: 'wrapper', nullable: true },
} as const satisfies Record<string, Row>

export const knownShapes = /* @__PURE__ */ new WeakMap<object, Shape>()
/** Goes up whenever a getter names a constant that is declared further down. */
let unsettled = 0
/** How many lazy schemas are being described, one inside another. */
let lazyDepth = 0

/** Describes a schema once. A shape that met a getter which cannot answer yet is not kept. */
export function described<Schema extends object>(schema: Schema, describe: (schema: Schema) => Shape): Shape {
  const known = knownShapes.get(schema)
  if (known) return known
  const before = unsettled
  const made = describe(schema)
  if (before === unsettled) knownShapes.set(schema, made)
  return made
}

/** The shape of a lazy schema's target. It gives up some levels down, since one that holds itself would never end. */
export function lazyTarget(isEarly: boolean, describe: () => Shape | undefined): Shape | undefined {
  if (isEarly) unsettled++
  try {
    return ++lazyDepth < 8 && !isEarly ? describe() : undefined
  } finally {
    lazyDepth--
  }
}

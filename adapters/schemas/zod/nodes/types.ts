import type { Structure, Traits } from '../../../../src/schema/shape.js'
import type { Node } from './node.js'

/** What a type of zod is to the wire. A wrapper has the shape of what it wraps, with these traits changed. */
export interface Row extends Partial<Traits> {
  readonly kind: Structure['kind'] | 'wrapper' | 'pipe'
}

const TYPES: Readonly<Record<string, Row | undefined>> = {
  string: { kind: 'string' },
  template_literal: { kind: 'string' },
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
  transform: { kind: 'any', keyed: true },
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
  intersection: { kind: 'intersection' },
  lazy: { kind: 'lazy' },
  pipe: { kind: 'pipe' },

  optional: { kind: 'wrapper', optional: true, omissible: true },
  default: { kind: 'wrapper', optional: true, omissible: true, defaulted: true },
  prefault: { kind: 'wrapper', optional: true, omissible: true, defaulted: true },
  catch: { kind: 'wrapper', optional: true, omissible: true, forgiving: true },
  nullable: { kind: 'wrapper', nullable: true },
  nonoptional: { kind: 'wrapper', optional: false, omissible: false },
  readonly: { kind: 'wrapper' },
  success: { kind: 'wrapper' },
}

/** A type that the table lacks gets plain data, and judges that by itself. */
export function rowOf({ _zod: { def, bag } }: Node): Row {
  const { Class } = bag
  if (!Class) return TYPES[def.type] ?? { kind: 'any', opaque: true }
  // This is `z.instanceof`.
  if (Class === File || Class === Blob) return { kind: 'file' }
  return { kind: Class === Date ? 'date' : 'unreadable' }
}

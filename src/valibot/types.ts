import type { Others, Structure, Traits } from '../schema/shape.js'

/** What a type of valibot is to the wire. A wrapper has the shape of what it wraps, with these traits changed. */
export interface Row extends Partial<Traits> {
  readonly kind: Structure['kind'] | 'wrapper'
  readonly others?: Others
  readonly isSet?: boolean
  readonly isTagged?: boolean
}

/** Every type of valibot that reqbind understands. Any other gets plain data, and judges that by itself. */
export const TYPES: Readonly<Record<string, Row | undefined>> = {
  string: { kind: 'string' },
  number: { kind: 'number' },
  bigint: { kind: 'bigint' },
  boolean: { kind: 'boolean' },
  date: { kind: 'date' },
  file: { kind: 'file' },
  blob: { kind: 'file' },
  instance: { kind: 'file' },
  literal: { kind: 'choice' },
  picklist: { kind: 'choice' },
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
  promise: { kind: 'unreadable' },
  nan: { kind: 'unreadable' },

  array: { kind: 'list', isSet: false },
  set: { kind: 'list', isSet: true },
  tuple: { kind: 'tuple', others: 'drop' },
  strict_tuple: { kind: 'tuple', others: 'refuse' },
  loose_tuple: { kind: 'tuple', others: 'copy' },
  tuple_with_rest: { kind: 'tuple' },
  object: { kind: 'object', others: 'drop' },
  strict_object: { kind: 'object', others: 'refuse' },
  loose_object: { kind: 'object', others: 'copy' },
  object_with_rest: { kind: 'object' },
  record: { kind: 'object' },

  union: { kind: 'union' },
  variant: { kind: 'union', isTagged: true },
  intersect: { kind: 'intersection' },
  lazy: { kind: 'lazy' },

  optional: { kind: 'wrapper', optional: true, omissible: true },
  exact_optional: { kind: 'wrapper', optional: true, omissible: true },
  nullish: { kind: 'wrapper', optional: true, omissible: true, nullable: true },
  undefinedable: { kind: 'wrapper', optional: true },
  nullable: { kind: 'wrapper', nullable: true },
  non_optional: { kind: 'wrapper', optional: false },
  non_nullable: { kind: 'wrapper', nullable: false },
  non_nullish: { kind: 'wrapper', optional: false, nullable: false },
}

/** Actions that run none of the user's code, and so may run twice unseen. Any other keeps a pipe off the fast path. */
export const PURE_ACTIONS: ReadonlySet<string> = /* @__PURE__ */ new Set(
  /* @__PURE__ */ `integer safe_integer finite multiple_of value min_value max_value gt_value lt_value
    non_empty length min_length max_length email uuid ulid url regex digits starts_with ends_with
    iso_date iso_time iso_date_time iso_timestamp trim to_lower_case to_upper_case brand flavor readonly`.split(/\s+/),
)

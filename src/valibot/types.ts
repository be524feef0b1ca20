import { COMMON_TYPES, type Row as CommonRow } from '../schema/describing.js'
import type { Others } from '../schema/shape.js'

export interface Row extends CommonRow {
  readonly kind: Exclude<CommonRow['kind'], 'pipe'>
  readonly others?: Others
  readonly isSet?: boolean
  readonly isTagged?: boolean
}

/** Every type of valibot that reqbind understands. Any other gets plain data, and judges that by itself. */
export const TYPES: Readonly<Record<string, Row | undefined>> = {
  ...COMMON_TYPES,
  blob: { kind: 'file' },
  instance: { kind: 'file' },
  picklist: { kind: 'choice' },

  set: { kind: 'list', isSet: true },
  tuple: { kind: 'tuple', others: 'drop' },
  strict_tuple: { kind: 'tuple', others: 'refuse' },
  loose_tuple: { kind: 'tuple', others: 'copy' },
  tuple_with_rest: { kind: 'tuple' },
  object: { kind: 'object', others: 'drop' },
  strict_object: { kind: 'object', others: 'refuse' },
  loose_object: { kind: 'object', others: 'copy' },
  object_with_rest: { kind: 'object' },

  variant: { kind: 'union', isTagged: true },
  intersect: { kind: 'intersection' },

  exact_optional: { kind: 'wrapper', optional: true, omissible: true },
  nullish: { kind: 'wrapper', optional: true, omissible: true, nullable: true },
  undefinedable: { kind: 'wrapper', optional: true },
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

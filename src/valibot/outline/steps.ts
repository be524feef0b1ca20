// valibot's actions as the steps of an outline.

import {
  check,
  type Effect,
  effectOf,
  holding,
  metadata,
  type PipeStep,
  type Requirements,
} from '../../schema/outline/steps.js'

/** The members of every action in one view. Which of them exist follows from `type`. */
export interface Action {
  readonly kind: string
  readonly type: string
  readonly requirement?: unknown
  readonly operation?: unknown
  readonly metadata?: Readonly<Record<string, unknown>> | undefined
}

type Table<Row> = Readonly<Record<string, Row | undefined>>

/** The keywords that take an action's requirement as it is. */
const KEYWORDS: Table<readonly (keyof Requirements)[]> = {
  min_value: ['minimum'],
  max_value: ['maximum'],
  gt_value: ['exclusiveMinimum'],
  lt_value: ['exclusiveMaximum'],
  multiple_of: ['multipleOf'],
  min_length: ['minLength'],
  max_length: ['maxLength'],
  length: ['minLength', 'maxLength'],
  min_size: ['minSize'],
  max_size: ['maxSize'],
  size: ['minSize', 'maxSize'],
  min_entries: ['minProperties'],
  max_entries: ['maxProperties'],
  entries: ['minProperties', 'maxProperties'],
  mime_type: ['mediaTypes'],
  value: ['const'],
  values: ['enum'],
}

const FIXED: Table<Requirements> = {
  integer: { integer: true },
  safe_integer: { integer: true, minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
  empty: { maxLength: 0 },
  non_empty: { minLength: 1 },
  base64: { contentEncoding: 'base64' },
  email: { format: 'email' },
  rfc_email: { format: 'email' },
  ipv4: { format: 'ipv4' },
  ipv6: { format: 'ipv6' },
  iso_date: { format: 'date' },
  iso_timestamp: { format: 'date-time' },
  url: { format: 'uri' },
  uuid: { format: 'uuid' },
}

/** `iso_time` and `iso_date_time` are among these: they have no seconds or offset, which the formats require. */
const PATTERNS = `regex bic cuid2 decimal digits domain emoji hash hexadecimal hex_color isrc iso_date_time iso_time
  iso_time_second iso_week jws_compact ksuid mac mac48 mac64 nanoid octal slug ulid`

const EFFECTS: Readonly<Partial<Record<Effect, string>>> = {
  same: 'brand flavor readonly guard sort_items',
  tidied: 'trim trim_start trim_end normalize to_lower_case to_upper_case',
  string: `to_camel_case to_kebab_case to_pascal_case to_snake_case
    to_string stringify_json`,
  boolean: 'to_boolean parse_boolean',
  number: 'to_number',
  bigint: 'to_bigint',
  date: 'to_date',
  list: 'map_items',
  filtered: 'filter_items',
  clamped: 'to_min_value to_max_value',
}

const isAmong = (types: string, type: string): boolean => types.split(/\s+/).includes(type)

function requirementsOf({ type, requirement }: Action): Requirements {
  if (type === 'starts_with') return holding(requirement as string, 'start')
  if (type === 'ends_with') return holding(requirement as string, 'end')
  if (type === 'includes') return typeof requirement === 'string' ? holding(requirement, 'anywhere') : {}
  if (type === 'not_value') return { not: { const: requirement } }
  if (type === 'not_values') return { not: { enum: requirement as unknown[] } }
  if (isAmong(PATTERNS, type)) return { pattern: requirement as RegExp }
  return FIXED[type] ?? Object.fromEntries(KEYWORDS[type]?.map((keyword) => [keyword, requirement]) ?? [])
}

function metadataOf(action: Action): PipeStep {
  const { type } = action
  if (type === 'metadata') return metadata(action.metadata ?? {})
  return metadata(isAmong('title description examples', type) ? { [type]: Reflect.get(action, type) } : {})
}

/** `previous` is the item before it in the pipe. */
export function stepOf(action: Action, previous: Action): PipeStep {
  if (action.kind === 'metadata') return metadataOf(action)
  if (action.kind !== 'transformation') return check(requirementsOf(action))
  const known = Object.entries(EFFECTS).find(([, types]) => isAmong(types, action.type))?.[0] as Effect | undefined
  // `secret` marks its schema as a password just before it wraps the value.
  const isSecret = known !== 'same' && previous.metadata?.format === 'password'
  const effect = isSecret ? 'secret' : (known ?? effectOf(action.operation))
  return { kind: 'change', effect, changesCase: action.type.endsWith('_case') }
}

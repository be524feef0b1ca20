// What each transformation of a pipe does to the description of its value.

import type { Schema } from '../../valibot/schema.js'
import type { JsonSchema } from '../objects.js'
import { BIGINT, DATE, orNull, STRING } from './keywords.js'

/** Gives the JSON Schema of a step's output from that of its input. */
type Effect = (before: JsonSchema) => JsonSchema

const NUMBER: JsonSchema = { type: 'number' }
const BOOLEAN: JsonSchema = { type: 'boolean' }

const all = (types: string[], effect: Effect): [string, Effect][] => types.map((type) => [type, effect])

/** A bound may replace the value, so only its type is still known. */
const clamped: Effect = ({ type }) => (type ? { type: type === 'integer' ? 'number' : type } : {})

const EFFECTS = new Map<string, Effect>([
  ...all(['trim', 'trim_start', 'trim_end', 'normalize', 'to_lower_case', 'to_upper_case'], () => STRING),
  ...all(['to_camel_case', 'to_kebab_case', 'to_pascal_case', 'to_snake_case'], () => STRING),
  ...all(['to_string', 'stringify_json'], () => STRING),
  ...all(['to_boolean', 'parse_boolean'], () => BOOLEAN),
  ...all(['to_min_value', 'to_max_value'], clamped),
  ['to_number', () => NUMBER],
  ['to_bigint', () => BIGINT],
  ['to_date', () => DATE],
  ['map_items', () => ({ type: 'array' })],
  ['filter_items', ({ items, prefixItems }) => ({ type: 'array', ...(items && !prefixItems ? { items } : {}) })],
])

/** For `v.transform(Number)` and its like. */
const BY_OPERATION = new Map<unknown, Effect>([
  [Number, () => NUMBER],
  [String, () => STRING],
  [Boolean, () => BOOLEAN],
  [BigInt, () => BIGINT],
])

/** These change the type for TypeScript alone, or the order of a list. */
const HARMLESS = ['brand', 'flavor', 'readonly', 'guard', 'sort_items']
/** Clients hardly ever send text that these change, so later checks still describe the input. */
const TIDYING = ['trim', 'trim_start', 'trim_end', 'normalize']

/** Whether the checks before a step may not hold for the value after it. */
export const changesValue = ({ kind, type }: Schema): boolean =>
  kind === 'schema' || (kind === 'transformation' && !HARMLESS.includes(type))

/** Whether the checks after a step say nothing about the pipe's input. */
export const hidesInput = (step: Schema): boolean => changesValue(step) && !TIDYING.includes(step.type)

/** `secret` marks its schema as a password just before it wraps the value. */
export const isSecretMark = (step: Schema | undefined): boolean => step?.metadata?.format === 'password'

/** A secret is written as a placeholder, but `null` stays `null`. */
export const secretOutput = (isNullable: boolean): JsonSchema => (isNullable ? orNull(STRING) : STRING)

/** Gives `undefined` for a function of the user's, which could return anything. */
export function effectOf(step: Schema): Effect | undefined {
  return EFFECTS.get(step.type) ?? BY_OPERATION.get((step as { operation?: unknown }).operation)
}

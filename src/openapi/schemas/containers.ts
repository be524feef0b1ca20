// Schemas that are written by way of their children.

import type { Outline, OutlineOf, Rest } from '../../schema/outline/outline.js'
import { fewestItems, isAlwaysGiven, mayGiveUndefined } from '../../schema/outline/presence.js'
import type { JsonSchema } from '../objects.js'
import { orNull } from './keywords.js'
import { unpiped } from './pipes.js'

/** How the children of a schema are written. */
export interface Children {
  readonly isOutput: boolean
  write(child: Outline): JsonSchema
  /** What a `$ref` stands for. */
  resolve(json: JsonSchema): JsonSchema
}

/** JSON has no `undefined`. An object leaves such a member out, and a list holds `null` in its place. */
const itemOf = (item: Outline, { isOutput, write }: Children): JsonSchema =>
  isOutput && mayGiveUndefined(item) ? orNull(write(item)) : write(item)

/** A set may hold two dates or objects that are written alike. */
const isPlainValue = (outline: Outline): boolean =>
  ['string', 'number', 'bigint', 'boolean', 'choice'].includes(unpiped(outline).kind) &&
  !outline.steps.some(({ kind }) => kind === 'change')

function restOf(keyword: string, rest: Rest, write: Children['write']): JsonSchema {
  if (typeof rest !== 'string') return { [keyword]: write(rest) }
  return rest === 'refuse' ? { [keyword]: false } : {}
}

export function listOf({ item, isSet }: OutlineOf<'list'>, children: Children): JsonSchema {
  // A set takes repeats, and keeps one of each.
  const isUnique = isSet && children.isOutput && isPlainValue(item)
  return { type: 'array', items: itemOf(item, children), ...(isUnique ? { uniqueItems: true } : {}) }
}

export function tupleOf(tuple: OutlineOf<'tuple'>, children: Children): JsonSchema {
  const { places, rest } = tuple
  const write = (item: Outline): JsonSchema => itemOf(item, children)
  const prefix = places.length ? { prefixItems: places.map(write) } : {}
  return { type: 'array', minItems: fewestItems(tuple, children.isOutput), ...restOf('items', rest, write), ...prefix }
}

function recordOf(names: JsonSchema, values: JsonSchema, keepsOthers = false): JsonSchema {
  const { type, pattern, ...checks } = names
  const isPattern = type === 'string' && Object.keys(checks).length === 0
  if (isPattern && pattern === undefined) return { type: 'object', ...values }
  if (!keepsOthers) return { type: 'object', propertyNames: names, ...values }
  const patternProperties = { [String(pattern)]: values.additionalProperties }
  return { type: 'object', ...(isPattern ? { patternProperties } : {}) }
}

export function objectOf(object: OutlineOf<'object'>, { isOutput, write }: Children): JsonSchema {
  const { entries, rest, names, keepsOthers } = object
  if (names) return recordOf(write(names), restOf('additionalProperties', rest, write), keepsOthers)
  const needed = entries.filter(([, entry]) => (isOutput ? isAlwaysGiven(entry) : !entry.shape().omissible))
  return {
    type: 'object',
    properties: Object.fromEntries(entries.map(([name, entry]) => [name, write(entry)])),
    ...restOf('additionalProperties', rest, write),
    ...(needed.length ? { required: needed.map(([name]) => name) } : {}),
  }
}

// Schemas that are written by way of their children.

import type { Outline, OutlineOf, Rest } from '../../schema/outline/outline.js'
import { isAlwaysGiven, mayGiveUndefined } from '../../schema/outline/presence.js'
import type { JsonSchema } from '../objects.js'
import { orNull } from './keywords.js'
import { unpiped } from './pipes.js'

/** How the children of a schema are written. */
export interface Children {
  readonly isOutput: boolean
  write(child: Outline): JsonSchema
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
  const isUnique = isSet && (!children.isOutput || isPlainValue(item))
  return { type: 'array', items: itemOf(item, children), ...(isUnique ? { uniqueItems: true } : {}) }
}

export function tupleOf({ places, rest }: OutlineOf<'tuple'>, children: Children): JsonSchema {
  const write = (item: Outline): JsonSchema => itemOf(item, children)
  const prefix = places.length ? { prefixItems: places.map(write) } : {}
  return { type: 'array', minItems: places.length, ...restOf('items', rest, write), ...prefix }
}

export function objectOf({ entries, rest, names }: OutlineOf<'object'>, { isOutput, write }: Children): JsonSchema {
  if (names) {
    const propertyNames = write(names)
    const isAnyName = Object.keys(propertyNames).length === 1 && propertyNames.type === 'string'
    return { type: 'object', ...(isAnyName ? {} : { propertyNames }), ...restOf('additionalProperties', rest, write) }
  }
  const needed = entries.filter(([, entry]) => (isOutput ? isAlwaysGiven(entry) : !entry.shape().omissible))
  return {
    type: 'object',
    properties: Object.fromEntries(entries.map(([name, entry]) => [name, write(entry)])),
    ...restOf('additionalProperties', rest, write),
    ...(needed.length ? { required: needed.map(([name]) => name) } : {}),
  }
}

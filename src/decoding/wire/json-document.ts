// JSON that stands alone, as a body does.

import { LEVEL_VALUES, MAX_BYTES, MAX_DEPTH, MAX_ITEMS } from '../../limits.js'
import type { Shape } from '../../schema/shape.js'
import { mostValues } from './expansion.js'
import { measureJson, parseUnmeasured } from './json-text.js'
import type { ShapeLimits } from './options.js'
import { Refusal, tooMany } from './refusal.js'
import { recurs } from './walk.js'

export interface DocumentLimits extends ShapeLimits {
  /** The most lists and objects in all. */
  readonly maxNodes?: number
}

/** A recursive schema goes into every list and object, and each costs it many times what it cost to parse. */
export function documentLimits(shape: Shape, limits: ShapeLimits): DocumentLimits {
  return recurs(shape) ? { ...limits, maxNodes: mostValues(limits) / LEVEL_VALUES } : limits
}

/** How many lists and objects a parsed one is made of, or `NaN` if it has more levels or longer lists than these. */
function countNodes(value: object, levels: number, maxItems: number): number {
  if (levels < 1) return Number.NaN
  let nodes = 1
  if (Array.isArray(value)) {
    if (value.length > maxItems) return Number.NaN
    for (let at = 0; at < value.length; at++) {
      const item: unknown = value[at]
      if (typeof item === 'object' && item !== null) nodes += countNodes(item, levels - 1, maxItems)
    }
    return nodes
  }
  for (const key in value) {
    const member: unknown = value[key as never]
    if (typeof member === 'object' && member !== null) nodes += countNodes(member, levels - 1, maxItems)
  }
  return nodes
}

/**
 * The parsed value, or a `Refusal`. Walking a value is many times faster than measuring its text. Up to a megabyte,
 * building one that is past a limit costs no more than building a valid one. Longer text is measured first.
 */
export function parseJson(text: string, limits: DocumentLimits): unknown {
  const { maxDepth = MAX_DEPTH, maxItems = MAX_ITEMS, maxNodes = Number.POSITIVE_INFINITY } = limits
  const value = text.length <= MAX_BYTES ? parseUnmeasured(text) : undefined
  if (value !== undefined && !(value instanceof Refusal)) {
    if (typeof value !== 'object' || value === null) return value
    // The walk is recursive, so it leaves what is deeper than the default to the text.
    if (countNodes(value, Math.min(maxDepth, MAX_DEPTH), maxItems) <= maxNodes) return value
  }
  const size = measureJson(text, limits)
  if (size instanceof Refusal) return size
  return size.nodes > maxNodes ? tooMany('lists and objects', { maxItems: maxNodes }) : (value ?? parseUnmeasured(text))
}

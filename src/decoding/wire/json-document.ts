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

/** Building so many lists and objects takes about as long as reading an ordinary megabyte. */
const CHEAP_NODES = 32_768

/** Even if it is all brackets, text of this length is built in a few milliseconds. */
const SHORT_TEXT = 131_072

/** Whether the text is short, or is at most a megabyte with few opening brackets, inside strings or out. */
function isCheapToParse(text: string): boolean {
  if (text.length > MAX_BYTES) return false
  if (text.length <= SHORT_TEXT) return true
  let left = CHEAP_NODES
  for (const opener of '{[') {
    for (let at = text.indexOf(opener); at >= 0; at = text.indexOf(opener, at + 1)) if (--left < 0) return false
  }
  return true
}

/**
 * The parsed value, or a `Refusal`. Walking a value is many times faster than measuring its text. So text is measured
 * first only where building it could be costly.
 */
export function parseJson(text: string, limits: DocumentLimits): unknown {
  const { maxDepth = MAX_DEPTH, maxItems = MAX_ITEMS, maxNodes = Number.POSITIVE_INFINITY } = limits
  const value = isCheapToParse(text) ? parseUnmeasured(text) : undefined
  if (value !== undefined && !(value instanceof Refusal)) {
    if (typeof value !== 'object' || value === null) return value
    // The walk is recursive, so it leaves what is deeper than the default to the text.
    if (countNodes(value, Math.min(maxDepth, MAX_DEPTH), maxItems) <= maxNodes) return value
  }
  const size = measureJson(text, limits)
  if (size instanceof Refusal) return size
  return size.nodes > maxNodes ? tooMany('lists and objects', { maxItems: maxNodes }) : (value ?? parseUnmeasured(text))
}

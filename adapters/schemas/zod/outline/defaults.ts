// zod keeps a default or a fallback behind a function, whether or not the user gave one.

import { COMPUTED } from '../../../../src/schema/outline/outline.js'
import type { Def } from '../nodes/node.js'

/** zod gives a shallow copy of a fixed list or object. */
function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a instanceof Date) return false
  const [left, right] = [a, b].map((each) => (each instanceof Set ? [...each] : Object.values(each))) as [
    unknown[],
    unknown[],
  ]
  return left.length === right.length && left.every((value, at) => Object.is(value, right[at]))
}

/** The time as a number or as text is the same twice within a millisecond. */
function isNow(value: unknown): boolean {
  const time = typeof value === 'string' ? Date.parse(value) : value
  return typeof time === 'number' && Math.abs(time - Date.now()) < 1000
}

/** A default that is the same twice counts as fixed. */
export function defaultOf(def: Def): unknown {
  try {
    const value = def.defaultValue
    return isSame(value, def.defaultValue) && !isNow(value) ? value : COMPUTED
  } catch {
    // The function may need a request.
    return COMPUTED
  }
}

export function fallbackOf({ catchValue }: Def): unknown {
  return '~constantCatch' in catchValue ? (catchValue as unknown as () => unknown)() : COMPUTED
}

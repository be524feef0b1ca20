// Whether a value has to be there, on the way in and on the way out.

import type { Outline, OutlineOf } from './outline.js'
import { changesValue } from './steps.js'
import { coreOf } from './walk.js'

/** Lazy schemas that lead straight to one another may never end. */
const MAX_DEPTH = 8

function formMayGiveUndefined(outline: Outline, depth: number): boolean {
  const mayGive = (inner: Outline): boolean => mayGiveUndefined(inner, depth)
  switch (outline.kind) {
    case 'wrapper':
      if (outline.optional && !outline.default) return true
      return outline.optional !== false && mayGive(outline.inner)
    case 'pipe':
      return mayGive(outline.inner)
    case 'union':
      return outline.tag === undefined && outline.members.some(mayGive)
    case 'intersection':
      return outline.members.every(mayGive)
    case 'lazy': {
      const target = depth < MAX_DEPTH && outline.target()
      return !target || mayGiveUndefined(target, depth + 1)
    }
    default:
      return outline.kind === 'undefined' || outline.kind === 'any' || outline.kind === 'custom'
  }
}

/** Whether a schema's output can be `undefined`. */
export function mayGiveUndefined(outline: Outline, depth = 0): boolean {
  const last = outline.steps
    .filter((step) => changesValue(step) && !('effect' in step && step.effect === 'secret'))
    .at(-1)
  if (last?.kind === 'schema') return mayGiveUndefined(last.outline, depth)
  return last?.kind === 'change' ? last.effect === 'unknown' : formMayGiveUndefined(outline, depth)
}

/** Whether an object's output always has this entry. */
export function isAlwaysGiven(entry: Outline): boolean {
  const { omissible, defaulted } = entry.shape()
  return (defaulted || entry.fallback !== undefined || !omissible) && !mayGiveUndefined(entry)
}

/** How many items a tuple has at the least. */
export function fewestItems({ places, staysShort }: OutlineOf<'tuple'>, isOutput: boolean): number {
  function mayLack(place: Outline): boolean {
    const { optional, omissible } = place.shape()
    if (isOutput) return staysShort && omissible && !isAlwaysGiven(place)
    // A tuple that fills its places gives `undefined` to the schemas of those that are absent.
    return staysShort ? omissible : optional || coreOf(place).kind === 'any'
  }
  return places.map(mayLack).lastIndexOf(false) + 1
}

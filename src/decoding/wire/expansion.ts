// Each key and each list has its limit, but a request could hold thousands that are just inside it. So all that
// the text of one source expands to is counted too. Only what a schema reads counts.

import { LEVEL_VALUES, MAX_DEPTH, MAX_EXPANSION, MAX_ITEMS } from '../../limits.js'
import type { Shape } from '../../schema/shape.js'
import type { Field } from '../../sources/field.js'
import type { ShapeLimits } from './options.js'
import { type Refusal, tooDeep, tooMany } from './refusal.js'
import { recurs, someShape } from './walk.js'

export const mostValues = ({ maxItems = 0 }: ShapeLimits): number => MAX_EXPANSION * Math.max(maxItems, MAX_ITEMS)

/** Adds values to the tally of a field's source, and refuses once that is past its limit. */
export function expand({ tally }: Field, values: number, limits: ShapeLimits): Refusal | undefined {
  const maxItems = mostValues(limits)
  return (tally.values += values) > maxItems ? tooMany('values in all', { maxItems }) : undefined
}

/** Each member of a recursive union reads every level of a key again, and in its own way. */
const rereads = (shape: Shape): boolean =>
  recurs(shape) && someShape(shape, ({ kind, keyed }) => kind === 'union' && keyed)

const parametersIn = (field: Field): readonly Field[] => (field.isRoot ? field.children() : [field])

/** Checked for each parameter, or for a whole source, before any schema follows its keys. */
export function checkKeys(field: Field, limits: ShapeLimits, shape?: Shape): Refusal | undefined {
  const { maxDepth = MAX_DEPTH } = limits
  let levels = 0
  for (const each of parametersIn(field)) {
    let last: readonly string[] = []
    for (const { names } of each.deeper ?? []) {
      if (names.length > maxDepth + 1) return tooDeep(limits)
      // A key shares the fields of the one before it as far as they agree, unless `[]` starts a new item.
      let shared = 1
      while (names[shared] && names[shared] === last[shared]) shared++
      if (!each.isTallied) levels += names.length - shared
      last = names
    }
    each.isTallied = true
  }
  field.isTallied = true
  // A few levels are not worth a walk over the schema.
  if (levels > 500 && shape && rereads(shape)) levels *= 8
  return expand(field, LEVEL_VALUES * levels, limits)
}

/** Whether a field has many keys that no schema is going to follow, so that unfolding them would be wasted. */
export function isUnfollowed(field: Field, limits: ShapeLimits): boolean {
  let keys = 0
  for (const { isTallied, deeper } of parametersIn(field)) if (deeper && !isTallied) keys += deeper.length
  return keys > 200 || (field.isRoot && !!expand(field, 0, limits))
}

// A library tries each member of a union from the start. If the members of a recursive union share a key, each level
// of nesting doubles its work. A draft counts that work beforehand, so that such input is refused in time.

import type { ShapeOf } from '../../../schema/shape.js'
import { isEntries } from '../objects/decoder.js'
import type { Draft, Misfit } from './children.js'

/** How many values a library may visit. Input that fails is allowed fewer, because each failure is kept as an issue. */
const MOST_WORK = { fitting: 1_000_000, failing: 50_000 }

/** Large input may take more than that, up to so many visits for each of its values. */
const VISITS_PER_VALUE = 30

/** How deep a value may be if the work on it was not counted. */
const MOST_LEVELS = 10

export const isListForObject = ({ shape, value }: Misfit): boolean => shape.kind === 'object' && Array.isArray(value)

/** The work of a union, from the drafts of its members. A tagged union runs one member, and any other runs them all. */
export function workOf(shape: ShapeOf<'union'>, drafts: Draft[], tellsLists?: boolean): number {
  const most = Math.max(...drafts.map(({ work }) => work))
  if (shape.isTagged) return most
  // Our draft stops at a list in the place of an object. valibot goes on into it, as deep as any other member does.
  const goesIn = (misfit: Misfit): boolean => !tellsLists && misfit.path.length === 0 && isListForObject(misfit)
  return drafts.reduce((sum, { work, misfits }) => sum + (misfits.some(goesIn) ? most : work), 0)
}

/** Whether a union's work is too much for an input of `size` values. */
export function isTooMuch(work: number, drafts: Draft[], size: number): boolean {
  const fits = drafts.some(({ misfits }) => misfits.length === 0)
  return work > MOST_WORK[fits ? 'fitting' : 'failing'] && work > VISITS_PER_VALUE * size
}

const isDeeper = (value: unknown, levels: number): boolean =>
  isEntries(value) && (levels === 0 || Object.values(value).some((child) => isDeeper(child, levels - 1)))

/**
 * A draft does not look inside a value of the wrong type, so it counts no work there. A library might still go in.
 * If such a value is deep, the library gets an empty one in its place, and the misfit refuses the input.
 */
export function emptiedIfDeep(made: Draft): Draft {
  const { value, misfits } = made
  if (!misfits.some(({ path }) => path.length === 0) || !isDeeper(value, MOST_LEVELS)) return made
  return {
    ...made,
    value: Array.isArray(value) ? [] : {},
    misfits: misfits.map((misfit) => ({ ...misfit, mayPass: true })),
  }
}

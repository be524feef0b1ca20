// A library tries each member of a union anew, so a recursive union can take it exponential time. This bounds that.

import type { ShapeOf } from '../../../schema/shape.js'
import { isEntries } from '../objects/decoder.js'
import type { Draft, Misfit } from './children.js'

/** The first is under a second of a library's time. Failing costs more, because each failure is kept as an issue. */
const MOST_WORK = { fitting: 1_000_000, failing: 50_000 }

/** How deep a value may be that a library is shown without its work having been counted. */
const MOST_LEVELS = 10

export const isListForObject = ({ shape, value }: Misfit): boolean => shape.kind === 'object' && Array.isArray(value)

/** A member that takes a list for an object goes as far into it as the others do. */
export function workOf(shape: ShapeOf<'union'>, drafts: Draft[], tellsLists?: boolean): number {
  const most = Math.max(...drafts.map(({ work }) => work))
  if (shape.isTagged) return most
  const goesIn = (misfit: Misfit): boolean => !tellsLists && misfit.path.length === 0 && isListForObject(misfit)
  return drafts.reduce((sum, { work, misfits }) => sum + (misfits.some(goesIn) ? most : work), 0)
}

/** Work that is merely in proportion to the `size` of the input is never too much. */
export function isTooMuch(work: number, drafts: Draft[], size: number): boolean {
  const fits = drafts.some(({ misfits }) => misfits.length === 0)
  return work > MOST_WORK[fits ? 'fitting' : 'failing'] && work > 30 * size
}

const isDeeper = (value: unknown, levels: number): boolean =>
  isEntries(value) && (levels === 0 || Object.values(value).some((child) => isDeeper(child, levels - 1)))

/** Nothing was counted inside a value that does not fit, and yet a library may go into it. */
export function emptiedIfDeep(made: Draft): Draft {
  const { value, misfits } = made
  if (!misfits.some(({ path }) => path.length === 0) || !isDeeper(value, MOST_LEVELS)) return made
  return {
    ...made,
    value: Array.isArray(value) ? [] : {},
    misfits: misfits.map((misfit) => ({ ...misfit, mayPass: true })),
  }
}

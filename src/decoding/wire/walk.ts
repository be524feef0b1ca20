import type { Shape } from '../../schema/shape.js'

/** A function can build lazy schemas without end, so a walk follows only this many, one inside another. */
const LAZY_LEVELS = 2

/** The shapes that a value may meet in one place, through unions, intersections and lazy schemas. */
export function alternativesOf(shape: Shape): Shape[] {
  if ('members' in shape) return shape.members.flatMap(alternativesOf)
  return shape.kind === 'lazy' && shape.target ? alternativesOf(shape.target) : [shape]
}

/** The entries of all the objects that a value may meet in one place. */
export function entriesOf(shape: Shape): (readonly [string, Shape])[] {
  return alternativesOf(shape).flatMap((each) => (each.kind === 'object' ? each.entries() : []))
}

/** Whether `test` holds for a shape or for any below it. It also gets the name of the nearest entry. */
export function someShape(root: Shape, test: (shape: Shape, name?: string) => boolean): boolean {
  const seen = new Set<object>()

  function visit(shape: Shape, name: string | undefined, levels: number): boolean {
    if (test(shape, name)) return true
    // Most shapes are scalars, which lead nowhere.
    if (!(shape.keyed || shape.list || shape.open || 'members' in shape) || seen.has(shape.schema)) return false
    seen.add(shape.schema)
    const below = (child: Shape | string | undefined): boolean =>
      typeof child === 'object' && visit(child, name, shape.kind === 'lazy' ? levels - 1 : levels)
    if (shape.kind === 'lazy') return levels > 0 && below(shape.target)
    if (shape.kind === 'list') return below(shape.item())
    if (shape.kind === 'tuple') return shape.places().some(below) || below(shape.others())
    if (shape.kind !== 'object') return 'members' in shape && shape.members.some(below)
    return shape.entries().some(([key, entry]) => visit(entry, key, levels)) || below(shape.others())
  }
  return visit(root, undefined, LAZY_LEVELS)
}

export const recurs = (shape: Shape): boolean => someShape(shape, ({ kind }) => kind === 'lazy')

/** Whether a shape takes keys or items that it does not declare. */
export function takesAnyKey(shape: Shape): boolean {
  const others = shape.kind === 'object' || shape.kind === 'tuple' ? shape.others() : 'drop'
  return shape.kind === 'any' || (others !== 'drop' && others !== 'refuse')
}

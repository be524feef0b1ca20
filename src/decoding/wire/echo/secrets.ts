// What is known to hold no secret. All else is held back.

import type { Shape } from '../../../schema/shape.js'

/** A function can build new schemas without end, so a walk gives up after this many. */
const MOST_SHAPES = 5000

export function restOf(shape: Shape): Shape[] {
  const others = 'others' in shape && shape.others()
  return typeof others === 'object' ? [others] : []
}

export function itemsOf(shape: Shape): Shape[] {
  if (shape.kind === 'list') return [shape.item()]
  return shape.kind === 'tuple' ? [...shape.places(), ...restOf(shape)] : []
}

/** The shapes that stand for this one in the same place. */
function innerOf(shape: Shape): readonly Shape[] {
  if ('members' in shape) return shape.members
  return shape.kind === 'lazy' && shape.target ? [shape.target] : []
}

function childrenOf(shape: Shape): Shape[] {
  return shape.kind === 'object' ? [...shape.entries().map(([, entry]) => entry), ...restOf(shape)] : itemsOf(shape)
}

const laterOf = (shape: Shape): readonly Shape[] => shape.later?.() ?? []

/** Whether `test` holds for all of a schema, its later stages included. It is false where the walk cannot end. */
function isAll(root: Shape, test: (shape: Shape) => boolean): boolean {
  const found = new Set([root])
  for (const shape of found) {
    if (!test(shape) || found.size > MOST_SHAPES) return false
    for (const next of [...innerOf(shape), ...childrenOf(shape), ...laterOf(shape)]) found.add(next)
  }
  return true
}

function isPublic(shape: Shape): boolean {
  if (shape.secret || shape.opaque) return false
  if (shape.kind === 'lazy') return shape.target !== undefined
  // A record's keys become a part of each name.
  return shape.kind !== 'object' || !shape.key || holdsNoSecret(shape.key())
}

export const holdsNoSecret = (shape: Shape): boolean => isAll(shape, isPublic)

/** Whether each field leaves a schema under the name that it came with. A function could move it. */
const keepsNames = (stage: Shape): boolean =>
  stage.kind !== 'any' &&
  isAll(stage, (each) => !(each.keyed || each.list) || laterOf(each).every(({ kind }) => kind !== 'any'))

/**
 * All the shapes that meet one value: its readers, their members, and the later stages that make a part of it
 * secret. It gives `undefined` if the value may be a secret, or may hold one at a place that we cannot tell.
 */
export function shapesMeeting(readers: readonly Shape[]): Shape[] | undefined {
  const found = new Set(readers)
  for (const shape of found) {
    if (!isPublic(shape)) return undefined
    for (const inner of innerOf(shape)) found.add(inner)
    const later = laterOf(shape)
    for (const [at, stage] of later.entries()) {
      if (holdsNoSecret(stage)) continue
      if (![{ ...shape, later: undefined }, ...later.slice(0, at)].every(keepsNames)) return undefined
      found.add(stage)
    }
  }
  return [...found].filter((shape) => innerOf(shape).length === 0)
}

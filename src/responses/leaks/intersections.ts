// An intersection merges the outputs of its members. So where one member keeps what it does not declare, the merge
// puts back all that another one has stripped.

import { remember } from '../../decoding/memo.js'
import type { Outline, OutlineOf, Rest } from '../../schema/outline/outline.js'
import { Survey } from './survey.js'
import { HIDING, treatmentOf, WHOLE } from './treatment.js'

/** Two schemas that meet the same value. The first may keep parts of it that the second strips. */
interface Meeting {
  readonly keeper: Outline
  readonly stripper: Outline
  readonly path: readonly string[]
}

function declaredBy(outline: Outline): readonly (readonly [string, Outline])[] {
  if (outline.kind === 'tuple') return outline.places.map((place, index) => [String(index), place])
  return outline.kind === 'object' ? outline.entries : []
}

const restOf = (outline: Outline): Rest =>
  outline.kind === 'list' ? outline.item : 'rest' in outline ? outline.rest : 'copy'

/** The schemas of one member, or with no name, of all that are not declared. */
function membersAt(outline: Outline, name: string | undefined): Outline[] {
  const rest = declaredBy(outline).find(([key]) => key === name)?.[1] ?? restOf(outline)
  if (typeof rest === 'string') return rest === 'copy' ? [WHOLE] : []
  return outline.kind === 'object' && outline.keepsOthers ? [rest, WHOLE] : [rest]
}

/** An open object that is itself a member of the intersection says that the whole is open, and may keep its own rest. */
function putsBack({ keeper, stripper, path }: Meeting, isLenient: boolean | undefined, survey: Survey): boolean {
  if (stripper === HIDING) return !survey.isClosed(keeper)
  const rest = restOf(stripper)
  const strips = rest === 'drop' || (rest === 'refuse' && isLenient === true)
  return strips && (keeper === WHOLE || (path.length > 0 && membersAt(keeper, undefined).length > 0))
}

function meetingsBelow({ keeper, stripper, path }: Meeting): Meeting[] {
  const names = new Set([...declaredBy(keeper), ...declaredBy(stripper)].map(([name]) => name))
  return [...names, undefined].flatMap((name) =>
    membersAt(keeper, name).flatMap((left) =>
      membersAt(stripper, name).map((right) => ({ keeper: left, stripper: right, path: [...path, name ?? '*'] })),
    ),
  )
}

/** The path to a value for which the members are not known to be safe together. One that is sent whole says most. */
function leakIn({ members, isLenient }: OutlineOf<'intersection'>, survey: Survey): readonly string[] | undefined {
  const queue: Meeting[] = members.flatMap((keeper) => members.map((stripper) => ({ keeper, stripper, path: [] })))
  const met = new Map<Outline, Set<Outline>>()
  let found: readonly string[] | undefined
  for (const { keeper, stripper, path } of queue) {
    const others = remember(met, keeper, () => new Set<Outline>())
    // One schema gives the same output twice.
    if (keeper === stripper || others.has(stripper)) continue
    if (path.length) others.add(stripper)
    const { strippers } = treatmentOf(stripper, survey)
    for (const left of treatmentOf(keeper, survey).keepers) {
      for (const right of strippers) {
        const meeting = { keeper: left, stripper: right, path }
        if (putsBack(meeting, isLenient, survey)) {
          if (left === WHOLE && path.length) return path
          found ??= path
        }
        if (right !== HIDING) queue.push(...meetingsBelow(meeting))
      }
    }
  }
  return found
}

/** Throws unless every intersection in a schema is known to keep out what its members strip. */
export function refuseLeaks(place: string, root: Outline, onEarly?: () => void): void {
  for (const outline of new Survey(onEarly).within(root)) {
    const path = outline.kind === 'intersection' && leakIn(outline, new Survey(onEarly))
    if (!path) continue
    const what = path.length ? `"${path.join('.')}"` : 'its value'
    throw new TypeError(
      `${place} would send all of ${what}: one member of an intersection strips it, and an open one may put it back. Use one object instead.`,
    )
  }
}

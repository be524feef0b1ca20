// Ways through an outline. They follow the input: none looks at the later stages of a pipe.

import type { Outline } from './outline.js'

/** The schema that meets the input, inside any wrappers and pipes. */
export const coreOf = (outline: Outline): Outline => ('inner' in outline ? coreOf(outline.inner) : outline)

/** The schemas that judge the same value as a union or an intersection. */
export const membersOf = (outline: Outline): readonly Outline[] | undefined =>
  'members' in outline ? outline.members : undefined

/** The schemas of a container's members or items. */
export function childrenOf(outline: Outline): Outline[] {
  if (outline.kind === 'list') return [outline.item]
  if (outline.kind !== 'object' && outline.kind !== 'tuple') return []
  const declared = outline.kind === 'object' ? outline.entries.map(([, entry]) => entry) : [...outline.places]
  return typeof outline.rest === 'string' ? declared : [...declared, outline.rest]
}

/** The schemas that a value may meet, through wrappers, pipes, unions, intersections and lazy schemas. */
export function coresOf(outline: Outline, seen: Set<object> = new Set()): Outline[] {
  const core = coreOf(outline)
  if ('members' in core) return core.members.flatMap((member) => coresOf(member, seen))
  const target = core.kind === 'lazy' && !seen.has(core.getter) && seen.add(core.getter) && core.target()
  return target ? coresOf(target, seen) : [core]
}

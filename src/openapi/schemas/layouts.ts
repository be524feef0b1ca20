import type { Outline } from '../../schema/outline/outline.js'
import { childrenOf, coreOf, coresOf, membersOf } from '../../schema/outline/walk.js'

/** How much structure a value has, which decides how it can travel as text. A list or object holds scalars alone. */
export type Layout = 'scalar' | 'list' | 'object' | 'nested'

function hasStructure(outline: Outline): boolean {
  const { list, keyed } = outline.shape()
  return list || keyed
}

export function layoutOf(outline: Outline): Layout {
  const cores = coresOf(outline)
  const lists = cores.filter(({ kind }) => kind === 'list' || kind === 'tuple')
  const objects = cores.filter(({ kind }) => kind === 'object')
  if ([...lists, ...objects].flatMap(childrenOf).some(hasStructure)) return 'nested'
  if (objects.length) return lists.length ? 'nested' : 'object'
  return lists.length ? 'list' : 'scalar'
}

/** A recursive schema has no last leaf. */
const MAX_DEPTH = 8

/** Whether each scalar and each list of scalars in a value has a bracketed name of its own, known in advance. */
export function hasFixedLeaves(outline: Outline, depth = 0): boolean {
  return coresOf(outline).every((core) => {
    if (core.kind !== 'object') return !core.shape().keyed && !childrenOf(core).some(hasStructure)
    const isClosed = core.rest === 'drop' || core.rest === 'refuse'
    const isNamed = ([name, entry]: readonly [string, Outline]): boolean =>
      /^[^[\]]+$/.test(name) && hasFixedLeaves(entry, depth + 1)
    return isClosed && depth < MAX_DEPTH && core.entries.length > 0 && core.entries.every(isNamed)
  })
}

/** Whether a file can stand anywhere in the value. It does not look behind a lazy child, which may never end. */
export function holdsFile(outline: Outline): boolean {
  const children = coresOf(outline).flatMap(childrenOf)
  return outline.shape().file || children.some((child) => (isLazy(child) ? child.shape().file : holdsFile(child)))
}

function isLazy(outline: Outline): boolean {
  const core = coreOf(outline)
  return core.kind === 'lazy' || (membersOf(core) ?? []).some(isLazy)
}

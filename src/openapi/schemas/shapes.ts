import { childrenOf, coresOf, optionsOf } from '../../responses/structure.js'
import { coreOf, type Schema } from '../../valibot/schema.js'
import { isListType, isObjectType, traitsOf } from '../../valibot/traits.js'

/** How much structure a value has, which decides how it can travel as text. A list or object holds scalars alone. */
export type Shape = 'scalar' | 'list' | 'object' | 'nested'

function hasStructure(schema: Schema): boolean {
  const { list, keyed } = traitsOf(schema)
  return list || keyed
}

export function shapeOf(schema: Schema): Shape {
  const cores = coresOf(schema)
  const lists = cores.filter(({ type }) => isListType(type))
  const objects = cores.filter(({ type }) => isObjectType(type))
  if ([...lists, ...objects].flatMap(childrenOf).some(hasStructure)) return 'nested'
  if (objects.length) return lists.length ? 'nested' : 'object'
  return lists.length ? 'list' : 'scalar'
}

/** Whether a file can stand anywhere in the value. It does not look behind a lazy child, which may never end. */
export function holdsFile(schema: Schema): boolean {
  const children = coresOf(schema).flatMap(childrenOf)
  return traitsOf(schema).file || children.some((child) => (isLazy(child) ? traitsOf(child).file : holdsFile(child)))
}

function isLazy(schema: Schema): boolean {
  const core = coreOf(schema)
  return core.type === 'lazy' || (optionsOf(core) ?? []).some(isLazy)
}

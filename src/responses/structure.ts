// Ways through a schema, for the code that reads one as a whole.

import { coreOf, peek, type Schema } from '../valibot/schema.js'

/** The schemas that judge the same value as a union, variant or intersection. */
export const optionsOf = ({ type, options }: Schema): readonly Schema[] | undefined =>
  type === 'union' || type === 'variant' || type === 'intersect' ? options : undefined

/** The schemas of a container's members or items. */
export function childrenOf({ entries = {}, items = [], item, value, rest }: Schema): Schema[] {
  return [...Object.values(entries), ...items, item, value, rest].filter((child) => child !== undefined)
}

/** The schemas that a value may meet, through wrappers, unions, intersections and lazy schemas. */
export function coresOf(schema: Schema, seen: Set<unknown> = new Set()): Schema[] {
  const core = coreOf(schema)
  const options = optionsOf(core)
  if (options) return options.flatMap((option) => coresOf(option, seen))
  if (core.type !== 'lazy' || seen.has(core.getter)) return [core]
  const target = peek(core)
  return target ? coresOf(target, seen.add(core.getter)) : [core]
}

// A declared name may be nested, as `page[size]` is. Then one key can lead past `page` to a parameter of its own.

import type { Shape } from '../../../schema/shape.js'
import { Field } from '../../../sources/field.js'
import { splitKey } from '../../../sources/keys.js'
import { remember } from '../../memo.js'
import { isListKey } from '../lists/items.js'
import { alternativesOf, takesAnyKey } from '../walk.js'

type Names = readonly string[]

export type Finder = (parent: Field) => Field | undefined

export const isNestedName = (name: string): boolean => /[[.]/.test(name)

/** Finds the child `name` of a field. A name may itself be nested: `page[size]`, `hub.mode`. */
export function childFinder(name: string): Finder {
  if (!isNestedName(name)) return (parent) => parent.child(name)
  const steps = splitKey(name).names
  return (parent) => parent.child(name) ?? steps.reduce<Field | undefined>((field, step) => field?.child(step), parent)
}

/** The names of `key` that follow those of `name`, if it starts with them. */
function after(name: string, key: Names): Names | undefined {
  const { names } = splitKey(name)
  return names.every((each, at) => each === key[at]) ? key.slice(names.length) : undefined
}

/** Whether a schema reads what is sent under these further names. */
function readsBelow(shape: Shape, names: Names | undefined): boolean {
  if (!names?.length) return names !== undefined
  return alternativesOf(shape).some((each) => {
    if (each.list) return isListKey(names[0] as string)
    if (each.kind !== 'object' || takesAnyKey(each)) return each.keyed
    return each.entries().some(([key, entry]) => readsBelow(entry, after(key, names)))
  })
}

/** What is left of each field. The members of a recursive union must see the same objects, to read each only once. */
const remainders = /* @__PURE__ */ new WeakMap<Field, Map<string, Field | undefined>>()

function without(field: Field, taken: readonly Names[]): Field | undefined {
  const { syntax, values, name, depth, deeper = [] } = field
  const own = deeper.filter(({ names }) => !taken.some((key) => key.every((each, at) => each === names[depth + at])))
  if (own.length === deeper.length) return field
  const remainder = new Field(syntax, values, name, depth, field)
  if (own.length) remainder.deeper = own
  return own.length || values.length ? remainder : undefined
}

/** Finds the child `name`, without the keys that are for a longer name among `declared`: `status[in]` is not for `status`. */
export function ownFinder(name: string, shape: Shape, declared: Names): Finder {
  const find = childFinder(name)
  const taken = declared.filter(isNestedName).flatMap((other) => {
    const below = after(name, splitKey(other).names)
    return below && !readsBelow(shape, below) ? [below] : []
  })
  if (taken.length === 0) return find
  const id = JSON.stringify(taken)
  return (parent) => {
    const field = find(parent)
    if (!field?.deeper) return field
    const known = remember(remainders, field, () => new Map<string, Field | undefined>())
    return remember(known, id, () => without(field, taken))
  }
}

// An intersection merges the outputs of its members. If one member passes a value on whole, the merge puts back
// all that another member has stripped from it.

import { coreOf, peek, type Schema } from '../valibot/schema.js'
import { isListType, isObjectType } from '../valibot/traits.js'
import { childrenOf, coresOf, optionsOf } from './structure.js'

/** A function can build lazy schemas without end. */
const MAX_SCHEMAS = 2000
/** Recursive schemas have no bottom, so members are compared only this far down. */
const MAX_DEPTH = 4

/** Stands for every name that an object does not declare, and for the items of a list. */
const OTHERS = Symbol('others')
const WHOLE = { type: 'unknown' } as Schema

const takesWhole = ({ type }: Schema): boolean => type === 'unknown' || type === 'any'
const strips = ({ type }: Schema): boolean => type === 'object'
const isContainer = ({ type }: Schema): boolean => isObjectType(type) || isListType(type)

function childAt(core: Schema, name: string | typeof OTHERS): Schema[] {
  const isOpen = takesWhole(core) || core.type === 'loose_object'
  const child = (name !== OTHERS && core.entries?.[name]) || (core.rest ?? core.value ?? core.item)
  return child ? coresOf(child) : isOpen ? [WHOLE] : []
}

/** The path to an object that one side strips and the other passes on whole. */
function undone(open: Schema[], closed: Schema[], path: string[]): string[] | undefined {
  if (path.length && open.some(takesWhole) && closed.some(strips)) return path
  if (path.length > MAX_DEPTH || !open.length || !closed.some(isContainer)) return undefined
  const names = new Set(closed.flatMap(({ entries = {} }) => Object.keys(entries)))
  for (const name of [...names, OTHERS] as const) {
    const [left = [], right = []] = [open, closed].map((cores) => cores.flatMap((core) => childAt(core, name)))
    const found = undone(left, right, [...path, name === OTHERS ? '*' : name])
    if (found) return found
  }
  return undefined
}

function leakIn({ options }: Schema): string[] | undefined {
  const pairs = options.flatMap((open) => options.filter((other) => other !== open).map((closed) => ({ open, closed })))
  return pairs.map(({ open, closed }) => undone(coresOf(open), coresOf(closed), [])).find(Boolean)
}

/** Throws if an intersection anywhere in the schema would undo the stripping of one of its members. */
export function refuseLeaks(place: string, root: Schema): void {
  const schemas = new Set([root])
  for (const schema of schemas) {
    const core = coreOf(schema)
    const leak = core.type === 'intersect' && leakIn(core)
    if (leak) {
      throw new TypeError(
        `${place} would send all of "${leak.join('.')}": one member of an intersection strips it, and an open one puts it back. Use one object instead.`,
      )
    }
    const target = core.type === 'lazy' ? peek(core) : undefined
    for (const inner of target ? [target] : (optionsOf(core) ?? childrenOf(core))) {
      if (schemas.size < MAX_SCHEMAS) schemas.add(inner)
    }
  }
}

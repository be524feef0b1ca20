import { nearMiss } from '../../../problems/near-miss.js'
import type { ShapeOf } from '../../../schema/shape.js'
import { Field } from '../../../sources/field.js'
import { onDemand } from '../../memo.js'
import type { Rules } from '../options.js'
import { mismatch, Refusal } from '../refusal.js'
import { entryFinder } from './entries.js'
import { extrasCopier } from './extras.js'
import { unpackObject } from './object-text.js'

export type Entries = Record<string, unknown>

export function isEntries(value: unknown): value is Entries {
  return typeof value === 'object' && value !== null && !(value instanceof Refusal)
}

/** The refusal of a key that a strict object does not declare. */
export function unknownKey(key: string, declared: readonly string[]): Refusal {
  return new Refusal('unknown', '', false, () => {
    const near = nearMiss(key, declared)
    return near ? ` Did you mean "${near}"?` : ''
  })
}

function fieldReader(shape: ShapeOf<'object'>, rules: Rules, namesInherited: boolean): (field: Field) => unknown {
  const declared = shape.entries()
  const names = declared.map(([key]) => key)
  const copyExtras = extrasCopier(shape, rules)
  const entries = declared.map(([key, entry]) => ({
    key,
    find: entryFinder(key, entry, rules, names),
    omissible: entry.omissible,
  }))

  return (field) => {
    const input: Entries = copyExtras || namesInherited ? Object.create(null) : {}
    for (const { key, find, omissible } of entries) {
      const value = find(field)
      if (value !== undefined || !omissible) input[key] = value
    }
    return copyExtras?.(field, input) ?? input
  }
}

export function objectDecoder(shape: ShapeOf<'object'>, rules: Rules): (input: unknown) => unknown {
  // Schema libraries look for keys with `in`, which would find `toString` on any ordinary object.
  const namesInherited = shape.entries().some(([key]) => key in {})
  const read = onDemand(() => fieldReader(shape, rules, namesInherited))

  return (input) => {
    const value = input instanceof Field && input.values.length ? unpackObject(input, shape, rules) : input
    if (value instanceof Field) return read(value)
    // To valibot a list is an object too, and `[]` would pass as `{}`.
    if (Array.isArray(value)) return mismatch()
    return namesInherited && isEntries(value) ? Object.assign(Object.create(null), value) : value
  }
}

// The functions of `reqbind` take valibot's schemas alone, whatever else a program imports. A schema of another
// library reaches them as a handle, which carries its model.

import { libraryOf } from '../schema/library.js'
import type { TypedSchema } from '../schema/types.js'
import { handleOf } from '../valibot/handle.js'
import { remember } from './memo.js'

const handles = /* @__PURE__ */ new WeakMap<object, unknown>()

const vendorOf = (value: unknown): string | undefined =>
  (value as { '~standard'?: { vendor?: string } } | undefined)?.['~standard']?.vendor

/** The handle of a schema whose library's entry is imported. Anything else stays as it is, for `modelOf` to judge. */
export function adopted<T>(value: T, label: string): T {
  const vendor = vendorOf(value)
  // valibot's schemas and our handles both have this kind.
  const library = vendor !== undefined && (value as { kind?: unknown }).kind !== 'schema' && libraryOf(vendor)
  if (!library) return value
  return remember(handles, value as object, () => handleOf(library.modelOf(value as TypedSchema, label))) as T
}

const isContainer = (value: unknown): value is object =>
  Array.isArray(value) || (value?.constructor === Object && !('~standard' in (value as object)))

/** Also adopts the schemas inside plain objects and lists, as in `{ 200: { schema } }`. It copies only what holds one. */
function adoptedWithin(value: unknown, label: string): unknown {
  if (!isContainer(value)) return adopted(value, label)
  const members = Object.entries(value).map(([name, member]) => [name, adoptedWithin(member, label), member] as const)
  if (members.every(([, after, before]) => Object.is(after, before))) return value
  return Array.isArray(value) ? members.map(([, member]) => member) : Object.fromEntries(members)
}

/** The same function, whose arguments may hold the schemas of any imported library. */
export function adopting<Signature>(name: string, fn: (...args: never[]) => unknown): Signature {
  return ((...args: unknown[]) => fn(...(adoptedWithin(args, `${name}()`) as never[]))) as Signature
}

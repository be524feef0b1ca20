// A replacer would make JSON.stringify several times slower. So one pass first rewrites what JSON lacks, and
// copies only the lists and objects that hold such a value.

import { isoText, isPlainDate } from './dates.js'
import { Misfit } from './misfit.js'

type Members = Record<string, unknown>

const isReady = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'boolean' || value === null || Number.isFinite(value)

function writableAt(key: string | number, value: unknown): unknown {
  try {
    return writable(value)
  } catch (error) {
    throw error instanceof Misfit ? error.under(key) : error
  }
}

function writableItems(items: unknown[]): unknown[] {
  let copy: unknown[] | undefined
  for (let index = 0; index < items.length; index++) {
    const item = items[index]
    if (isReady(item)) continue
    const written = writableAt(index, item)
    if (written !== item) (copy ??= [...items])[index] = written
  }
  return copy ?? items
}

function writableMembers(members: Members): Members {
  let copy: Members | undefined
  for (const name in members) {
    const member = members[name]
    if (isReady(member)) continue
    const written = writableAt(name, member)
    if (written !== member && Object.hasOwn(members, name)) (copy ??= { ...members })[name] = written
  }
  return copy ?? members
}

function writableObject(value: Members): unknown {
  if (typeof value.toJSON === 'function') {
    if (isPlainDate(value)) return isoText(value)
    // A loose object copies such a function along with the data, and it would replace all that the schema has done.
    if (Object.hasOwn(value, 'toJSON')) throw new Misfit('has its own toJSON, which would get round the schema')
    const written = value.toJSON()
    if (written === null && value instanceof Date) throw new Misfit('is an invalid date')
    return written === value ? writableMembers({ ...value }) : writable(written)
  }
  if (value.constructor === Object) return writableMembers(value)
  if (value instanceof Set) return writableItems([...value])
  // JSON.stringify would write a map, a file or a promise as `{}`.
  if (Symbol.toStringTag in value) throw new Misfit(`is a ${value[Symbol.toStringTag]}, which JSON cannot hold`)
  return writableMembers(value)
}

function writable(value: unknown): unknown {
  if (typeof value === 'object' && value)
    return Array.isArray(value) ? writableItems(value) : writableObject(value as Members)
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Misfit('is not finite, so JSON cannot hold it')
  return typeof value === 'bigint' ? String(value) : value
}

/** Writes a value as `json` reads it. It throws a `Misfit` where JSON.stringify would silently write something else. */
export function jsonText(value: unknown): string {
  return JSON.stringify(writable(value)) ?? 'null'
}

import type { Reading } from '../../../src/client/table.js'
import { membersOf } from '../slots.js'

/** A slot may also hold some fixed words, which look like neither a date nor a bigint. */
function restored(value: unknown, slot: Reading): unknown {
  if (value === null && slot.undefined) return undefined
  if (typeof value === 'string') {
    if (slot.bigint && /^-?\d+$/.test(value)) return BigInt(value)
    return slot.date && /^[+-]?\d+-.*Z$/.test(value) ? new Date(value) : value
  }
  const members = value as Record<string, unknown>
  for (const [key, member, inner] of membersOf(value, slot) ?? []) members[key] = restored(member, inner)
  return slot.set && Array.isArray(value) ? new Set(value) : value
}

/** Parses JSON, and restores the dates, bigints and sets that the schema has. */
export const parsed = (text: string, slot: Reading): unknown => restored(JSON.parse(text), slot)

import type { Writing } from '../../../src/client/table.js'
import { kindOf, membersOf } from '../slots.js'
import { checked } from './refusal.js'

/** The text of a scalar, if the server can read it. */
export function scalarText(value: unknown, isJson?: boolean): string | undefined {
  const kind = kindOf(value)
  // An invalid date has no text, and that of a year past 9999 starts with a sign.
  if (kind === 'date') return /^\d.*/.exec((value as Date).toJSON())?.[0]
  if (kind !== 'number') return /^(string|bigint|boolean|null)$/.test(kind) ? `${value}` : undefined
  // JSON also carries the numbers that are written with an exponent.
  const isExact = Math.abs(value as number) < 2 ** 53 || (isJson && /e/.test(`${value}`))
  return Object.is(value, -0) ? '-0' : isExact ? `${value}` : undefined
}

/** Writes JSON, and throws where `JSON.stringify` would silently write something else. */
export function jsonOf(name: string, value: unknown, slot: Writing): string {
  const kind = kindOf(value)
  const members = membersOf(value, slot)
  const text = checked(name, members ? '' : scalarText(value, true), slot.notInJson?.[kind])
  if (!members) return /^(string|bigint|date)$/.test(kind) ? JSON.stringify(text) : text

  const texts = members.map(
    ([key, member, inner]) =>
      (kind === 'object' ? `${JSON.stringify(key)}:` : '') + jsonOf(`${name}[${key}]`, member, inner),
  )
  return kind === 'object' ? `{${texts}}` : `[${texts}]`
}

import { MAX_ITEMS, VALUE_LENGTH } from '../../../limits.js'
import { type Field, type Raw, UNDECODABLE } from '../../../sources/field.js'
import { expand } from '../expansion.js'
import type { Rules } from '../options.js'
import { type Refusal, tooMany } from '../refusal.js'

/** Any comma but the one after the weekday of an HTTP date. */
const COMMA = /,(?! \d\d[ -][A-Z][a-z]{2}[ -]\d)/

export function splitCommaless(text: string, most?: number): string[] {
  return text.includes(', ') ? text.split(COMMA, most) : text.split(',', most)
}

const trim = (piece: string | undefined): Raw => piece?.trim() ?? UNDECODABLE

/** Cuts one value into decoded, trimmed pieces. Gives `undefined` where it stays whole. */
export function splitValue(raw: Raw, field: Field, rules: Rules, commaless: boolean): Raw[] | Refusal | undefined {
  const { syntax } = field
  // In what a browser sends, a comma was typed by someone.
  const { separator = rules.html ? false : undefined, maxItems = MAX_ITEMS } = rules
  if (typeof raw !== 'string' || separator === false) return undefined
  if (!separator && !raw.includes(',') && !raw.includes('%')) return undefined
  const isOwn = separator && !(separator === ',' && syntax.joinsRepeats)
  const text = isOwn || commaless ? field.decode(raw) : undefined
  // Room for empty pieces, and for an object's names. It keeps a huge value from being cut up in full.
  const most = Math.min(2 * maxItems + 2, 2 ** 31)
  let pieces: string[]
  if (text === undefined) pieces = syntax.split(raw)
  else pieces = isOwn ? text.split(separator, most) : splitCommaless(text, most)
  if (pieces.length === 1) return undefined
  const excess = expand(field, pieces.length + raw.length / VALUE_LENGTH, rules)
  if (pieces.length >= most) return tooMany('items', rules)
  return excess ?? pieces.map((piece) => trim(text === undefined ? syntax.decode(piece) : piece))
}

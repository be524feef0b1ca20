import { type Field, type Raw, UNDECODABLE } from '../sources/field.js'
import type { DecodeOptions } from './options.js'

/** Any comma but the one after the weekday of an HTTP date. */
const COMMA = /,(?! \d\d[ -][A-Z][a-z]{2}[ -]\d)/

export const splitCommaless = (text: string): string[] => (text.includes(', ') ? text.split(COMMA) : text.split(','))

const trim = (piece: string | undefined): Raw => piece?.trim() ?? UNDECODABLE

/** Cuts one value into decoded, trimmed pieces. Gives `undefined` where it stays whole. */
export function splitValue(
  raw: Raw,
  { syntax }: Field,
  { separator }: DecodeOptions,
  commaless: boolean,
): Raw[] | undefined {
  if (typeof raw !== 'string' || separator === false) return undefined
  if (!separator && !raw.includes(',') && !raw.includes('%')) return undefined
  const isOwn = separator && !(separator === ',' && syntax.joinsRepeats)
  const text = isOwn || commaless ? syntax.decode(raw) : undefined
  let pieces: (string | undefined)[]
  if (text === undefined) pieces = syntax.split(raw).map(syntax.decode)
  else pieces = isOwn ? text.split(separator) : splitCommaless(text)
  return pieces.length > 1 ? pieces.map(trim) : undefined
}

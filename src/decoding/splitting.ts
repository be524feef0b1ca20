import type { Field, Raw } from '../sources/field.js'
import { LITERAL } from '../sources/syntax.js'
import type { DecodeOptions } from './options.js'

/** Any comma but the one after the weekday of an HTTP date. */
const COMMA = /,(?! \d\d[ -][A-Z][a-z]{2}[ -]\d)/

export const splitCommaless = (text: string): string[] => (text.includes(', ') ? text.split(COMMA) : text.split(','))

/**
 * Cuts one value into decoded, trimmed pieces. Gives `undefined` where it stays whole, which is also
 * how text with a bad escape reaches the reader that reports it.
 */
export function splitValue(
  raw: Raw,
  field: Field,
  { separator }: DecodeOptions,
  commaless: boolean,
): string[] | undefined {
  if (typeof raw !== 'string' || separator === false) return undefined
  const { syntax } = field
  const text = syntax.decode(raw)
  if (text === undefined) return undefined
  let pieces: string[]
  if (separator && !(separator === ',' && syntax.joinsRepeats)) pieces = text.split(separator)
  else if (commaless) pieces = splitCommaless(text)
  else pieces = syntax.split(raw).map((piece) => syntax.decode(piece) ?? piece)
  return pieces.length > 1 ? pieces.map((piece) => piece.trim()) : undefined
}

export const pieceOf = (field: Field, text: string): Field => field.carve([text], LITERAL)

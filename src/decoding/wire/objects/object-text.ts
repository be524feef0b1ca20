import { MAX_ITEMS } from '../../../limits.js'
import type { Traits } from '../../../schema/shape.js'
import type { Field } from '../../../sources/field.js'
import { LITERAL } from '../../../sources/syntax.js'
import { parseJsonIn } from '../json-text.js'
import { splitValue } from '../lists/splitting.js'
import type { Rules } from '../options.js'
import { mismatch, Refusal, tooMany } from '../refusal.js'
import { soleValue, textOf } from '../scalars/values.js'

const BOTH_FORMS = 'Expected either one value or nested keys, not both.'

/**
 * Reads an object sent as one value: JSON text, or OpenAPI's `R,100,G,200` and `R=100,G=200`.
 * Gives parsed JSON, a field with the entries as its children, or a `Refusal`.
 */
export function unpackObject(field: Field, traits: Traits, rules: Rules): unknown {
  if (field.deeper) return field.values.some(Boolean) ? mismatch(BOTH_FORMS) : field
  const raw = soleValue(field, traits, rules)
  const text = textOf(raw, field)
  if (raw instanceof Refusal || typeof text !== 'string') return text
  if (field.trim(text)[0] === '{') return parseJsonIn(field, text, rules)
  if (field.carved > 1) return mismatch()

  // URLSearchParams escapes every comma, so with no literal one the escaped ones must separate.
  const pieces = splitValue(raw, field, rules, false) ?? splitValue(raw, field, rules, true) ?? [text]
  if (pieces instanceof Refusal) return pieces
  if (!pieces.every((piece) => typeof piece === 'string')) return mismatch()
  const isAssigned = pieces.every((piece) => piece.includes('='))
  if (!isAssigned && pieces.length % 2) return mismatch()
  const step = isAssigned ? 1 : 2
  if (pieces.length > step * (rules.maxItems ?? MAX_ITEMS)) return tooMany('pairs', rules)

  const packed = field.carve([], LITERAL)
  for (let at = 0; at < pieces.length; at += step) {
    const piece = pieces[at] as string
    const equals = piece.indexOf('=')
    if (isAssigned) packed.add(piece.slice(0, equals), piece.slice(equals + 1))
    else packed.add(piece, pieces[at + 1] as string)
  }

  return packed
}

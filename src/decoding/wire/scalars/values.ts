import type { Traits } from '../../../schema/shape.js'
import type { Field, Raw } from '../../../sources/field.js'
import type { Syntax } from '../../../sources/syntax.js'
import { bracketedItems } from '../lists/items.js'
import { splitCommaless } from '../lists/splitting.js'
import type { Rules } from '../options.js'
import { isEmpty } from '../presence/blanks.js'
import { mismatch, Refusal, undecodable } from '../refusal.js'
import { parseBoolean } from './primitives.js'

/** Headers arrive joined. They are told apart only where a comma cannot be data, or on request. */
function valuesOf({ values, syntax }: Field, { commaless }: Traits, { repeated }: Rules): Raw[] {
  const first = values[0]
  const isJoined = syntax.joinsRepeats && (commaless || repeated) && typeof first === 'string' && first.includes(', ')
  return isJoined ? (commaless ? splitCommaless(first) : syntax.split(first)).map((piece) => piece.trim()) : values
}

/** A hidden `0` is sent whether or not the checkbox beside it is ticked, so any true value wins. */
function tickedAmong(values: Raw[], field: Field): Raw[] {
  const states = values.map((raw) => parseBoolean(String(textOf(raw, field))))
  return states.some((state) => state instanceof Refusal) ? values : [`${states.includes(true)}`]
}

/** The one value of a scalar field. */
export function soleValue(field: Field, traits: Traits, rules: Rules): Raw | Refusal {
  let values = valuesOf(field, traits, rules)
  // Beside `a=1`, `a[]=2` is a second value, while `a[unit]=m` may be another parameter.
  if (field.deeper && values.length) values = [...values, ...bracketedItems(field).flatMap((item) => item.values)]
  if (values.length === 1) return values[0] as Raw
  if (values.length === 0) return mismatch('Expected a single value, not nested keys.')
  values = values.filter((raw) => !isEmpty(raw, traits, rules))
  if (values.length > 1 && rules.html && traits.flag) values = tickedAmong(values, field)
  if (values.length > 1 && !rules.repeated) return new Refusal('repeated', 'Expected one value, not several.', true)
  return values.length ? (values.at(rules.repeated === 'last' ? -1 : 0) as Raw) : ''
}

/** A slice at a time, because one replacement holds an object for every match at once. No slice ends inside a CRLF. */
export const withLineFeeds = (text: string, { hasLineFeeds }: Syntax): string =>
  !hasLineFeeds && text.includes('\r')
    ? text.replace(/.{1,8192}\n?/gs, (slice) => slice.split('\r\n').join('\n'))
    : text

/** A browser sends each line break of a textarea as CRLF. */
export function typedText(raw: Raw | Refusal, field: Field, { html }: Rules): string | Refusal {
  const text = textOf(raw, field)
  return html && typeof text === 'string' ? withLineFeeds(text, field.syntax) : text
}

export function textOf(raw: Raw | Refusal, field: Field): string | Refusal {
  const { syntax } = field
  if (typeof raw === 'string') return field.decode(raw) ?? undecodable(syntax.encoding)
  if (raw === null) return ''
  if (raw instanceof Refusal) return raw
  return (
    raw.text ??
    (raw.file && !('text' in raw)
      ? new Refusal('invalid', 'Expected text, not a file.', true)
      : undecodable(syntax.encoding))
  )
}

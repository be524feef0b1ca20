import type { Shape } from '../../../schema/shape.js'
import type { Field, Raw } from '../../../sources/field.js'
import { splitValue } from '../lists/splitting.js'
import type { Rules } from '../options.js'
import { Refusal } from '../refusal.js'
import { soleValue, textOf } from '../scalars/values.js'
import { alternativesOf } from '../walk.js'
import { holdsKeptText, isEmpty, meansItsBlanks, takesBlank } from './blanks.js'
import { unsent } from './unsent.js'

/** What a schema gets for a field: the field itself, or what its absence or emptiness stands for. */
export type Admitted = Field | Refusal | null | undefined | false | never[]

const isTextless = ({ kind }: Shape): boolean => ['number', 'bigint', 'boolean', 'date'].includes(kind)

/** Whether the text `null` stands for `null`: the schema is for a number or the like, and has no other use for it. */
export function readsNull(shape: Shape): boolean {
  if (!shape.nullable || shape.text) return false
  const shapes = alternativesOf(shape)
  const choices = shapes.flatMap((each) => (each.kind === 'choice' ? each.choices : []))
  const isTyped = shapes.some(isTextless) || choices.some((choice) => choice !== null && typeof choice !== 'string')
  return isTyped && !choices.some((choice) => choice && /^null$/i.test(`${choice}`))
}

/** Applies the rules of presence to one field. `undefined` from it means absent and optional. */
export function presence(shape: Shape, rules: Rules): (field?: Field) => Admitted {
  const { optional, nullable, defaulted, list, keyed } = shape
  const item = shape.kind === 'list' ? shape.item() : undefined
  const keepsItems = list && holdsKeptText(shape, rules)
  const mayBeNull = readsNull(shape)

  function ifAbsent(): Admitted {
    return optional ? undefined : ((rules.html ? unsent(shape) : undefined) ?? new Refusal('missing'))
  }

  function ifEmpty(): Admitted {
    if (optional && (!nullable || defaulted)) return undefined
    return nullable ? null : rules.html && item ? [] : new Refusal('empty')
  }

  function isBlank(raw: Raw, field: Field): boolean {
    if (isEmpty(raw, shape, rules)) return true
    const mayBeSeparators = list && !keepsItems && typeof raw === 'string' && /^\W/.test(raw)
    const pieces = mayBeSeparators && splitValue(raw, field, rules, item?.commaless ?? false)
    return Array.isArray(pieces) && !pieces.some(Boolean)
  }

  const isNull = (field: Field): boolean => mayBeNull && textOf(soleValue(field, shape, rules), field) === 'null'

  return (field) => {
    const nests = field?.deeper && (list || keyed || field.hasBrackets)
    if (!field || (field.values.length === 0 && !nests)) return ifAbsent()
    for (const raw of field.values) if (!isBlank(raw, field)) return isNull(field) ? null : field
    // One blank is an empty list, and several are its items.
    const hasSeveral = field.values.length + (field.deeper?.length ?? 0) > 1
    if (hasSeveral && (keepsItems || (item && takesBlank(item)))) return field
    if (!nests) return keepsItems && rules.separator === false ? field : ifEmpty()
    // A required object with blank entries lets each entry answer for itself.
    const isAllBlank = (optional || nullable) && field.deeper?.every(({ value }) => value === '')
    return isAllBlank && !meansItsBlanks(shape, field, rules) ? ifEmpty() : field
  }
}

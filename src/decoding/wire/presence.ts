import type { Shape, Traits } from '../../schema/shape.js'
import { Field, type Raw } from '../../sources/field.js'
import { LITERAL } from '../../sources/syntax.js'
import { splitValue } from './lists/splitting.js'
import type { Rules } from './options.js'
import { Refusal } from './refusal.js'
import { entriesOf } from './walk.js'

/** What a schema gets for a field: the field itself, or what its absence or emptiness stands for. */
export type Admitted = Field | Refusal | null | undefined | false | never[]

export function isEmpty(raw: Raw, { flag, file, blank }: Traits, { empty }: Rules): boolean {
  // An unfilled file input has no text to keep.
  return (raw === '' || (raw === null && !flag)) && !blank && (empty !== 'keep' || file)
}

/** Whether a blank item stands for something, and so keeps its place in a list. */
export const takesBlank = ({ optional, nullable }: Traits): boolean => optional || nullable

/** A browser sends nothing for an unticked checkbox, for a list with nothing chosen, and for a group of those. */
function unsent(shape: Shape): Admitted {
  if (shape.kind === 'boolean') return false
  if (shape.kind === 'list') return []
  return isSilentGroup(shape) ? new Field(LITERAL).carve([]) : undefined
}

function isSilentGroup(shape: Shape): boolean {
  if (shape.kind === 'intersection') return shape.members.every(isSilentGroup)
  return shape.kind === 'object' && shape.entries().every(([, entry]) => entry.optional || unsent(entry) !== undefined)
}

/** Applies the rules of presence to one field. `undefined` from it means absent and optional. */
export function presence(shape: Shape, rules: Rules): (field?: Field) => Admitted {
  const { optional, nullable, defaulted, list, keyed } = shape
  const item = shape.kind === 'list' ? shape.item() : undefined

  function ifAbsent(): Admitted {
    return optional ? undefined : ((rules.html ? unsent(shape) : undefined) ?? new Refusal('missing'))
  }

  function ifEmpty(): Admitted {
    if (optional && (!nullable || defaulted)) return undefined
    return nullable ? null : rules.html && item ? [] : new Refusal('empty')
  }

  function isBlank(raw: Raw, field: Field): boolean {
    if (isEmpty(raw, shape, rules)) return true
    const mayBeSeparators = list && rules.empty !== 'keep' && typeof raw === 'string' && /^\W/.test(raw)
    const pieces = mayBeSeparators && splitValue(raw, field, rules, item?.commaless ?? false)
    return Array.isArray(pieces) && !pieces.some(Boolean)
  }

  return (field) => {
    const nests = field?.deeper && (list || keyed || field.hasBrackets)
    if (!field || (field.values.length === 0 && !nests)) return ifAbsent()
    for (const raw of field.values) if (!isBlank(raw, field)) return field
    // One blank is an empty list, and several are its items.
    if (item && takesBlank(item) && field.values.length + (field.deeper?.length ?? 0) > 1) return field
    if (!nests) return ifEmpty()
    // A required object with blank entries lets each entry answer for itself.
    const isAllBlank = (optional || nullable) && field.deeper?.every(({ value }) => value === '' && !rules.empty)
    return isAllBlank && !namesBlank(shape, field) ? ifEmpty() : field
  }
}

/** Whether one of a group's blank fields is for an entry that names `''` as a value. */
function namesBlank(shape: Shape, field: Field): boolean {
  return entriesOf(shape).some(([name, entry]) => entry.blank && field.child(name))
}

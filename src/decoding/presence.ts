import { MAX_DEPTH } from '../limits.js'
import { clip } from '../problems/clip.js'
import { nearMiss } from '../problems/near-miss.js'
import type { Field, Raw } from '../sources/field.js'
import { splitKey } from '../sources/keys.js'
import type { DecodeOptions } from './options.js'
import { Refusal, tooDeep } from './refusal.js'
import { coreOf, type Schema, stepsOf } from './schema.js'
import { splitValue } from './splitting.js'
import { type Traits, traitsOf } from './traits.js'

/** What a reader gets for a field: the field itself, or what its absence or emptiness stands for. */
export type Admitted = Field | Refusal | null | undefined

export function isEmpty(raw: Raw, { flag, file }: Traits, { empty }: DecodeOptions): boolean {
  // An unfilled file input has no text to keep.
  return (empty !== 'keep' || file) && (raw === '' || (raw === null && !flag))
}

/** `v.nonEmpty('Enter a name.')` is written for exactly this case, though it never sees the value. */
function emptyRefusal(schema: Schema): Refusal {
  const own = stepsOf(schema).find(({ type }) => type === 'non_empty' || type === 'min_length')?.message
  return typeof own === 'string' ? new Refusal('empty', own, true) : new Refusal('empty')
}

/** Applies the rules of presence to one field. `undefined` from it means absent and optional. */
export function presence(schema: Schema, options: DecodeOptions): (field?: Field) => Admitted {
  const traits = traitsOf(schema)
  const { item, value: setItem = item } = coreOf(schema)
  const commaless = Boolean(setItem && traitsOf(setItem).commaless)
  const { optional, nullable, list, keyed } = traits
  const takesDefault = optional && (!nullable || schema.default !== undefined)
  const ifEmpty = takesDefault ? undefined : nullable ? null : emptyRefusal(schema)

  function isBlank(raw: Raw, field: Field): boolean {
    if (isEmpty(raw, traits, options)) return true
    const mayBeSeparators = list && options.empty !== 'keep' && typeof raw === 'string' && /^\W/.test(raw)
    const pieces = mayBeSeparators && splitValue(raw, field, options, commaless)
    return Array.isArray(pieces) && !pieces.some(Boolean)
  }

  return (field) => {
    const nests = field?.deeper && (list || keyed || field.hasBrackets)
    if (!field || (field.values.length === 0 && !nests)) return optional ? undefined : new Refusal('missing')
    for (const raw of field.values) if (!isBlank(raw, field)) return field
    if (!nests) return ifEmpty
    // A required object with blank entries lets each entry answer for itself.
    const isAllBlank = (optional || nullable) && field.deeper?.every(({ value }) => value === '' && !options.empty)
    return isAllBlank ? ifEmpty : field
  }
}

export function nearMissHint(name: string, given: Iterable<string>): string {
  const near = nearMiss(name, given)
  return near ? ` Did you mean "${name}" where you sent "${clip(near)}"?` : ''
}

const holdsFile = (field: Field): boolean => field.values.some((raw) => typeof raw === 'object' && raw?.file)

/** A file under any undeclared name is most likely the missing one. */
function missingHint(name: string, parent: Field, declared: readonly string[], isFile: boolean): string {
  const strays = parent.children().filter((other) => other.name !== name && !declared.includes(other.name))
  const names = strays.map((other) => other.name)
  if (!isFile) return nearMissHint(name, names)
  const other = nearMiss(name, names) ?? strays.find(holdsFile)?.name
  return ` Expected a file in "${name}"${other === undefined ? '' : `, not in "${clip(other)}"`}.`
}

/** Checked for each parameter, before any reader follows its keys. */
export function isTooDeep(field: Field, options: DecodeOptions): boolean {
  const { maxDepth = MAX_DEPTH } = options
  if (field.isRoot) return field.children().some((child) => isTooDeep(child, options))
  return field.deeper?.some(({ key }) => key.names.length > maxDepth + 1) ?? false
}

/** Finds the child `name` of a field and admits it. A name may itself be nested: `page[size]`, `hub.mode`. */
export function entryFinder(
  name: string,
  schema: Schema,
  options: DecodeOptions,
  declared: readonly string[] = [],
): (parent: Field) => Admitted {
  const traits = traitsOf(schema)
  const admit = presence(schema, options)
  const steps = splitKey(name).names
  const descend = (parent: Field): Field | undefined =>
    steps.reduce<Field | undefined>((field, step) => field?.child(step), parent)

  return (parent) => {
    const field = parent.child(name) ?? (steps.length > 1 ? descend(parent) : undefined)
    // Most fields are plain text that is not empty.
    if (field && !field.deeper && field.values[0] && !traits.list) return field
    const admitted = admit(field)
    if (admitted instanceof Refusal && admitted.code === 'missing') {
      admitted.hint = () => missingHint(name, parent, declared, traits.file)
    }
    const isFollowed = admitted === field && field?.deeper && (traits.list || traits.keyed)
    return isFollowed && parent.isRoot && isTooDeep(field, options) ? tooDeep(options) : admitted
  }
}

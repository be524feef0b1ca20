import type { Input } from '../../openapi/routes/inputs.js'
import { definedEntry, formsOf, relaxed, without } from '../model/forms.js'
import { isObject, objectOf, type Type, unionOf } from '../model/type.js'
import type { Typing } from '../model/typing.js'

/** What a caller gives for one source. */
export interface Given {
  readonly type: Type
  readonly isOptional: boolean
}

/** The object that one extractor of parameters or fields reads. */
export function fieldsOf(
  { name, schema, options, kind }: Pick<Input, 'name' | 'schema' | 'options'> & { kind?: string },
  typing: Typing,
): Given {
  const type = typing.input(schema, kind === 'submission' ? { ...options, html: true } : options)
  const { optional } = schema.shape()
  if (name !== undefined) return { type: objectOf([definedEntry(name, type, optional)]), isOptional: optional }
  return { type: without(without(type, 'undefined'), 'null'), isOptional: optional || needsNothing(type) }
}

export const needsNothing = (type: Type): boolean =>
  formsOf(type).some((form) => isObject(form) && form.entries.every(({ isOptional }) => isOptional))

/** What has to suit several readers at once. */
function allOf(all: readonly Given[]): Given | undefined {
  const isOptional = all.every((each) => each.isOptional)
  if (new Set(all.map(({ type }) => type)).size < 2) return all[0] && { type: all[0].type, isOptional }
  const members = all.map((each) => (each.isOptional && !needsNothing(each.type) ? relaxed(each.type) : each.type))
  const readers = members.flatMap((member) => member.readers ?? [])
  return { type: { ...unionOf(formsOf({ kind: 'intersection', members })), readers }, isOptional }
}

function anyOf(all: readonly (Given | undefined)[]): Given | undefined {
  const types = all.flatMap((each) => each?.type ?? [])
  const readers = types.flatMap((type) => type.readers ?? [])
  const isOptional = all.some((each) => each?.isOptional ?? true)
  return types.length ? { type: { ...unionOf(types), readers }, isOptional } : undefined
}

/** What some inputs and all their members read from one source. `ownOf` says what one extractor reads by itself. */
export function givenTo(inputs: readonly Input[], ownOf: (input: Input) => Given | undefined): Given | undefined {
  function givenToOne(input: Input): Given | undefined {
    const { kind, members } = input
    const given = ownOf(input) ?? (kind === 'firstOf' ? anyOf(members.map(givenToOne)) : givenTo(members, ownOf))
    return given && (kind === 'maybe' || kind === 'attempt') ? { ...given, isOptional: true } : given
  }
  return allOf(inputs.flatMap((input) => givenToOne(input) ?? []))
}

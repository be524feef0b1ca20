// A mirror is a valibot schema that is built from a JSON Schema. It decodes a value and drops its undeclared members,
// and then the user's own schema judges what is left.

import * as v from 'valibot'
import { checksOf, piped, wordsOf } from './checks.js'
import { type Builder, listOf, objectOf } from './containers.js'
import { type Child, type Json, targetOf } from './json-schema.js'
import type { Lead } from './overlaps.js'
import { unionOf } from './unions.js'
import type { Quirks } from './vendors.js'

/**
 * How much of the JSON Schema a mirror holds to. `checks` is all of it, `types` leaves out the checks, and `keys` also
 * the types of scalars. A `document` is never run, and is what OpenAPI reads.
 */
export type Level = 'document' | 'checks' | 'types' | 'keys'

const SCALARS: Readonly<Record<string, ((json: Json) => v.GenericSchema) | undefined>> = {
  string: () => v.string(),
  number: () => v.number(),
  integer: () => v.number(),
  boolean: () => v.boolean(),
  null: () => v.null(),
  date: () => v.date(),
  bigint: () => v.bigint(),
  undefined: () => v.undefined(),
  file: () => v.blob(),
  instance: ({ '~class': Class }) => (Class ? v.instance(Class) : v.symbol()),
}

/** It may hide a schema of another library with a secret in it, so it stays out of a form's `sent`. */
const UNKNOWN = /* @__PURE__ */ piped(/* @__PURE__ */ v.unknown(), [/* @__PURE__ */ v.metadata({ format: 'password' })])

const hasNoMembers = (value: unknown): boolean =>
  value !== Object(value) || [Date, URL, Blob].some((Class) => value instanceof Class)

function typesOf(json: Json): readonly string[] {
  if (json['~is']) return [json['~is']]
  if (json.type === 'string' && json.format === 'binary') return ['file']
  return [json.type ?? (json.properties ? 'object' : [])].flat()
}

function choiceOf(values: readonly unknown[]): v.GenericSchema[] {
  const isListed = (value: unknown): value is string => typeof value === 'string' || typeof value === 'number'
  if (values.length > 1 && values.every(isListed)) return [v.picklist(values)]
  return values.map((value) => (value === null ? v.null() : v.literal(value as string)))
}

export interface MirrorOptions {
  /** For values that do not come from the wire. */
  readonly isPlain?: boolean | undefined
  readonly lead?: Lead | undefined
}

/** Builds the mirror of a whole JSON Schema. */
export function mirrorOf(
  root: Json,
  level: Level,
  quirks: Quirks,
  { isPlain, lead }: MirrorOptions = {},
): v.GenericSchema {
  const unknown = level === 'document' ? v.unknown() : UNKNOWN
  const referred = new Map<string, v.GenericSchema>()
  const builder: Builder = { level, quirks, unknown, build }

  /** While its target is being built, a reference is lazy. So only a cycle has a lazy schema in it. */
  function follow(reference: string): v.GenericSchema {
    if (!referred.has(reference)) {
      const getter = (): v.GenericSchema => referred.get(reference) as v.GenericSchema
      referred.set(reference, v.lazy(getter))
      const id = level === 'document' && quirks.nameIn?.(reference)
      referred.set(reference, piped(build(targetOf(reference, root)), id ? [v.metadata({ id })] : []))
    }
    return referred.get(reference) as v.GenericSchema
  }

  /** valibot would turn a list or a date into `{}`. The wire's rules see to that for the values that they decode. */
  function object(json: Json): v.GenericSchema {
    const inner = objectOf(json, builder)
    if (!isPlain) return inner
    const isObject = v.custom((value) => !Array.isArray(value) && !hasNoMembers(value))
    // A union orders its members by these two.
    return Object.assign(piped(isObject, [inner]), { type: inner.type, entries: Reflect.get(inner, 'entries') })
  }

  function typed(json: Json, type: string): v.GenericSchema {
    const scalar = level === 'keys' && type !== 'instance' ? v.custom(hasNoMembers) : (SCALARS[type]?.(json) ?? unknown)
    const first = type === 'object' ? object(json) : type === 'array' ? listOf(json, builder) : scalar
    const isChecked = level === 'checks' || level === 'document'
    return isChecked ? piped(first, checksOf(json, type, level === 'document')) : first
  }

  /** What a node says by itself. A bare `type` beside other schemas only repeats theirs. */
  function own(json: Json, isAlone: boolean): v.GenericSchema[] {
    const values = 'const' in json ? [json.const] : json.enum
    if (values?.every((value) => value !== Object(value))) return [unionOf(choiceOf(values), builder)]
    const types = isAlone || json.properties || json.items ? typesOf(json) : []
    const members = types.map((type) => typed(json, type))
    return members.length ? [unionOf(members, builder)] : []
  }

  function led(members: readonly Child[]): readonly Child[] {
    const chosen = members.filter((member) => lead?.has(member))
    return chosen.length ? chosen : members
  }

  function build(child: Child): v.GenericSchema {
    if (typeof child === 'boolean') return child ? unknown : v.never()
    const json = quirks.reword?.(child) ?? child
    const others = [
      ...(json.$ref === undefined ? [] : [follow(json.$ref)]),
      ...[json.anyOf, json.oneOf].flatMap((members) => (members ? unionOf(led(members).map(build), builder) : [])),
      ...(json.allOf ?? []).map(build),
    ].filter((part) => part.type !== 'unknown')
    const [first = unknown, ...more] = [...own(json, others.length === 0), ...others]
    const whole = piped(more.length ? v.intersect([first, ...more]) : first, wordsOf(json))
    // A JSON Schema cannot say where `undefined` is allowed.
    return level === 'keys' && whole.type !== 'unknown' ? v.undefinedable(whole) : whole
  }
  return follow('#')
}

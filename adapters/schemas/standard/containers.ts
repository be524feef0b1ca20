import * as v from 'valibot'
import { piped } from './checks.js'
import { type Child, type Json, regexOf } from './json-schema.js'
import type { Level } from './mirror.js'
import type { Quirks } from './vendors.js'

/** What the parts of one mirror share. */
export interface Builder {
  readonly level: Level
  readonly quirks: Quirks
  readonly unknown: v.GenericSchema
  build(child: Child): v.GenericSchema
}

/** Tells the wire that a value has a default, and leaves it to the library to fill it in. */
const leftToLibrary = (): undefined => undefined

/** The mirror of a value that may be absent. */
export function optionalOf(
  child: Child,
  mirror: v.GenericSchema,
  { level, quirks }: Pick<Builder, 'level' | 'quirks'>,
): v.GenericSchema {
  const { default: given, '~is': mark } = Object(child) as Json
  // A default that JSON cannot hold is marked too.
  const isWritten = given !== undefined && !mark && !Object(given)['~is']
  if (level === 'document' && isWritten) return v.optional(mirror, given)
  if (given !== undefined) return v.optional(mirror, leftToLibrary)
  // With a default, an empty value counts as absent and not as `null`. The inner wrapper says that it may stay absent.
  const mayRefuseNull = quirks.writesUndefinedAsNull && mirror.type === 'nullable'
  return mayRefuseNull ? v.optional(v.optional(mirror), leftToLibrary) : v.optional(mirror)
}

/** Keeps the members of an object that pass a test. */
const keeping = (isKept: (key: string, value: unknown) => boolean): object =>
  v.transform((object: object) => Object.fromEntries(Object.entries(object).filter((entry) => isKept(...entry))))

/** The schema of the members that an object does not declare. Where they have no type, they are dropped. */
function restOf({ properties, additionalProperties: rest, patternProperties }: Json): Child | undefined {
  if (!properties && !patternProperties) return rest ?? true
  return rest === true ? undefined : rest
}

export function objectOf(json: Json, builder: Builder): v.GenericSchema {
  const { level, build, unknown } = builder
  const { properties = {}, required = [], patternProperties = {} } = json
  const declared = { ...Object.fromEntries(required.map((key) => [key, restOf(json) || true])), ...properties }
  const entries: Record<string, v.GenericSchema> = Object.fromEntries(
    Object.entries(declared).map(([key, child]) => {
      return [key, required.includes(key) ? build(child) : optionalOf(child, build(child), builder)]
    }),
  )
  const rest = restOf(json)
  const patterns = Object.keys(patternProperties).map(regexOf)
  const steps: object[] = []
  let object: v.GenericSchema = rest === false ? v.strictObject(entries) : v.object(entries)

  if (patterns.length) {
    const typed = Object.values(patternProperties).map(build)
    // Under a key that a pattern names, the library refuses this in the place of what was sent.
    const unfit = piped(unknown, [v.transform(() => Symbol())])
    object = v.objectWithRest(entries, v.union([...typed, rest ? build(rest) : level === 'document' ? unknown : unfit]))
    if (rest === undefined) steps.push(keeping((key) => key in entries || patterns.some((each) => each.test(key))))
  } else if (rest) {
    object = Object.keys(entries).length ? v.objectWithRest(entries, build(rest)) : v.record(v.string(), build(rest))
  }
  const isLeft = (key: string): boolean =>
    (entries[key] as { default?: unknown } | undefined)?.default === leftToLibrary
  if (Object.keys(entries).some(isLeft)) steps.push(keeping((key, value) => value !== undefined || !isLeft(key)))
  return level === 'document' ? object : piped(object, steps)
}

export function listOf(json: Json, { build, level }: Builder): v.GenericSchema {
  const { prefixItems, items = true, minItems = 0, maxItems } = json
  if (!prefixItems) return v.array(build(items))
  const optional = (place: Child) => (level === 'document' ? v.exactOptional(build(place)) : v.optional(build(place)))
  const places = prefixItems.map((place, at) => (at < Number(minItems) ? build(place) : optional(place)))
  const isClosed = items === false || maxItems === places.length
  const tuple = isClosed ? v.strictTuple(places) : v.tupleWithRest(places, build(items))
  if (Number(minItems) >= places.length) return tuple
  if (level === 'document') return piped(tuple, [v.metadata({ minItems })])
  // valibot fills the places that a list lacks with `undefined`.
  const shortened = (list: unknown[]): unknown[] =>
    list.slice(0, list.map((item) => item !== undefined).lastIndexOf(true) + 1)
  return piped(tuple, [v.transform(shortened)])
}

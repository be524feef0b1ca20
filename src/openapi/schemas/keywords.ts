// Small pieces of JSON Schema.

import { COMPUTED, type Fill } from '../../schema/outline/outline.js'
import { distinctValues, isSameJson, jsonValue } from '../json-value.js'
import type { JsonSchema } from '../objects.js'

export const STRING: JsonSchema = { type: 'string' }
export const BIGINT: JsonSchema = { type: 'string', pattern: '^[+-]?[0-9]+$' }
export const DATE: JsonSchema = { type: 'string', format: 'date-time' }
export const BINARY: JsonSchema = { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' }

export const COMPONENTS = '#/components/schemas/'

export const referenceTo = (name: string): JsonSchema => ({ $ref: `${COMPONENTS}${name}` })

/** The keywords that describe a value, whatever its type. */
export function wordsOf({ title, description, deprecated }: JsonSchema): JsonSchema {
  return jsonValue({ title, description, deprecated }) as JsonSchema
}

/** Allows a second kind of value. The words stay on the outside, where tools look for them. */
export function orElse(json: JsonSchema, other: JsonSchema): JsonSchema {
  const { title, description, examples, ...rest } = json
  return jsonValue({ anyOf: [rest, other], title, description, examples }) as JsonSchema
}

export function orNull(json: JsonSchema): JsonSchema {
  if ([json.type].flat().includes('null') || Object.keys(json).length === 0) return json
  const isPlain = typeof json.type === 'string' && !('enum' in json || 'const' in json || '$ref' in json)
  return isPlain ? { ...json, type: [json.type, 'null'] } : orElse(json, { type: 'null' })
}

/** Refuses `null`, where a schema might take it. */
export function notNull(json: JsonSchema): JsonSchema {
  const types = [json.type ?? []].flat().filter((type) => type !== 'null')
  return types.length
    ? { ...json, type: types.length > 1 ? types : types[0] }
    : alsoRequiring(json, { not: { type: 'null' } })
}

/** Adds keywords that must hold too. One that the schema has already, with another value, goes under `allOf`. */
export function alsoRequiring(json: JsonSchema, { allOf = [], ...keywords }: JsonSchema): JsonSchema {
  const given = Object.entries(keywords).filter(([, value]) => value !== undefined)
  const rivals = given.filter(([name, value]) => name in json && !isSameJson(json[name], value))
  const all = distinctValues([json.allOf ?? [], allOf, rivals.map((rival) => Object.fromEntries([rival]))].flat())
  return {
    ...json,
    ...Object.fromEntries(given.filter(([name]) => !(name in json))),
    ...(all.length ? { allOf: all } : {}),
  }
}

/** A computed default, such as the time or a new id, has no one value to publish. */
export function withDefault(json: JsonSchema, fill: Fill | undefined): JsonSchema {
  const given = fill?.()
  const value = given === COMPUTED ? undefined : jsonValue(given)
  return value === undefined ? json : { ...json, default: value }
}

/** Joins several schemas into one, without repeats. */
export function joined(keyword: 'allOf' | 'anyOf', schemas: readonly JsonSchema[]): JsonSchema {
  const distinct = distinctValues(schemas)
  return distinct.length === 1 ? (distinct[0] as JsonSchema) : { [keyword]: distinct }
}

import { JSON_TYPE } from '../body/media-type.js'
import type { Schema } from '../valibot/schema.js'
import type { ResponseDescription, ResponseEntries, TypedSchema } from './types.js'

/** One response in full, whichever way it was written. It has a body of its own exactly if it has a `type`. */
export interface Entry {
  readonly description: string | undefined
  readonly type: string | undefined
  readonly schema: Schema | undefined
  readonly headers: Readonly<Record<string, Schema>>
}

/** By status, or `default`. */
export type Entries = Readonly<Record<string, Entry>>

/** Reads a schema that the user gave, and throws an error that starts with `label` for anything else. */
export type Inspect = (schema: unknown, label: string) => Schema

const MEMBERS = ['description', 'schema', 'type', 'headers']

/** Checks schemas by name. An error calls one of them `The <noun> "<name>" in <place>`. */
export function inspectAll(
  inspect: Inspect,
  given: object | undefined,
  noun: string,
  place: string,
): Record<string, Schema> {
  return Object.fromEntries(
    Object.entries(given ?? {}).map(([name, schema]) => [name, inspect(schema, `The ${noun} "${name}" in ${place}`)]),
  )
}

/** A JSON Schema such as `{ type: 'string' }` has the look of a description, but its type is not a media type. */
function isDescription(given: unknown): given is ResponseDescription {
  if (typeof given !== 'object' || !given || Array.isArray(given) || '~standard' in given) return false
  const { type } = given as ResponseDescription
  return Object.keys(given).every((name) => MEMBERS.includes(name)) && (type === undefined || type.includes('/'))
}

function entryOf(inspect: Inspect, place: string, given: TypedSchema | string | ResponseDescription): Entry {
  if (typeof given === 'string') return entryOf(inspect, place, { description: given })
  const { description, schema, type, headers }: ResponseDescription = isDescription(given) ? given : { schema: given }
  const hasSchema = schema !== undefined
  return {
    description,
    type: type ?? (hasSchema ? JSON_TYPE : undefined),
    schema: hasSchema ? inspect(schema, `The ${place}`) : undefined,
    headers: inspectAll(inspect, headers, 'header', `the ${place}`),
  }
}

/** Checks the responses that were given to the function `caller`. */
export function entriesOf(inspect: Inspect, caller: string, given: ResponseEntries = {}): Entries {
  return Object.fromEntries(
    Object.entries(given).flatMap(([status, entry]) =>
      entry === undefined ? [] : [[status, entryOf(inspect, `response ${status} in ${caller}()`, entry)]],
    ),
  )
}

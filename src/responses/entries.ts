import { JSON_TYPE } from '../body/media-type.js'
import { modelOf } from '../decoding/validate.js'
import type { TypedSchema } from '../schema/types.js'
import type { ResponseDescription, ResponseEntries } from './types.js'

/**
 * One response in full, whichever way it was written. It has a body of its own exactly if it has a `type`, and it has
 * at most one of `schema`, `lines` and `events`.
 */
export interface Entry {
  readonly description: string | undefined
  readonly type: string | undefined
  /** The whole body. */
  readonly schema: TypedSchema | undefined
  /** One line of the body. */
  readonly lines: TypedSchema | undefined
  /** The data of each event, by its name. */
  readonly events: Readonly<Record<string, TypedSchema>> | undefined
  readonly headers: Readonly<Record<string, TypedSchema>>
}

/** By status, or `default`. Each has one entry, or several with different media types. */
export type Entries = Readonly<Record<string, readonly Entry[]>>

/** Reads a schema that the user gave, and throws an error that starts with `label` for anything else. */
export type Inspect = (schema: unknown, label: string) => TypedSchema

/** Takes what every function of `reqbind` takes. */
export const inspectOwn: Inspect = (schema, label) => {
  modelOf(schema, label)
  return schema as TypedSchema
}

type Given = TypedSchema | string | ResponseDescription

/** The ways to declare a body, with the media type of each. */
const BODIES = { schema: JSON_TYPE, lines: 'application/x-ndjson', events: 'text/event-stream' }

const MEMBERS = ['description', 'schema', 'lines', 'events', 'type', 'headers']

/** Checks schemas by name. An error calls one of them `The <noun> "<name>" in <place>`. */
function inspectAll(
  inspect: Inspect,
  given: object | undefined,
  noun: string,
  place: string,
): Record<string, TypedSchema> {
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

function eventsOf(inspect: Inspect, place: string, given: object): Record<string, TypedSchema> {
  const names = '~standard' in Object(given) ? [] : Object.keys(given)
  if (!names.length) throw new TypeError(`The ${place} needs its events by name, as in { events: { placed: Order } }.`)
  const broken = names.find((name) => !/^[^\r\n]+$/.test(name))
  if (broken === undefined) return inspectAll(inspect, given, 'event', `the ${place}`)
  throw new TypeError(`The ${place} cannot have the event ${JSON.stringify(broken)}. A name is one line of text.`)
}

function entryOf(inspect: Inspect, place: string, given: Given): Entry {
  if (typeof given === 'string') return entryOf(inspect, place, { description: given })
  const full: ResponseDescription = isDescription(given) ? given : { schema: given }
  const { description, schema, lines, events, type, headers } = full
  const [body, second] = Object.entries(BODIES).filter(([name]) => full[name as keyof typeof BODIES] !== undefined)
  if (second) throw new TypeError(`The ${place} has both "${body?.[0]}" and "${second[0]}". Give a list of entries.`)
  return {
    description,
    type: type ?? body?.[1],
    schema: schema === undefined ? undefined : inspect(schema, `The ${place}`),
    lines: lines === undefined ? undefined : inspect(lines, `The line of the ${place}`),
    events: events === undefined ? undefined : eventsOf(inspect, place, events),
    headers: inspectAll(inspect, headers, 'header', `the ${place}`),
  }
}

function listOf(inspect: Inspect, place: string, given: Given | readonly Given[]): Entry[] {
  if (!Array.isArray(given)) return [entryOf(inspect, place, given as Given)]
  const entries = given.map((each) => entryOf(inspect, place, each))
  const types = new Set(entries.flatMap(({ type }) => type?.toLowerCase() ?? []))
  if (types.size && types.size === entries.length) return entries
  throw new TypeError(
    `The ${place} is a list, so it needs entries that each have a body and a media type of their own.`,
  )
}

/** Checks the responses that were given to the function `caller`. */
export function entriesOf(inspect: Inspect, caller: string, given: ResponseEntries = {}): Entries {
  return Object.fromEntries(
    Object.entries(given).flatMap(([status, entry]) =>
      entry === undefined ? [] : [[status, listOf(inspect, `response ${status} in ${caller}()`, entry)]],
    ),
  )
}

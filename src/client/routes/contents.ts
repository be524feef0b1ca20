import { isJsonType, parseMediaType } from '../../body/media-type.js'
import type { Body, Reply } from '../../openapi/routes/replies.js'
import { formsOf } from '../model/forms.js'
import { Place } from '../model/places.js'
import { entryOf, globalType, objectOf, STRING, type Type, UNKNOWN, unionOf } from '../model/type.js'
import type { Typing } from '../model/typing.js'
import { arriving } from '../slots/arrival.js'
import type { Sketch } from '../slots/graph.js'
import { readingOf } from '../slots/reading.js'
import { kindOf } from '../slots/rivals.js'
import type { Decoding } from '../table-parts.js'

/** One body that a status can have, as the caller gets it. */
export interface Content {
  readonly as: Decoding['as']
  readonly type: Type
  readonly slot?: Sketch
  readonly mediaType?: string | undefined
}

export const PROBLEM: Type = globalType('Problem')

const streamOf = (item: Type): Type => globalType('AsyncIterable', item)

function eventsOf(bodies: readonly Body[], typing: Typing): Omit<Content, 'as'> {
  const all = bodies.flatMap((body) => (body.kind === 'events' ? Object.entries(body.events) : []))
  const events = [...new Set(all.map(([name]) => name))].map((name) => {
    const data = unionOf(all.flatMap(([other, schema]) => (other === name ? typing.output(schema) : [])))
    const entries = [
      entryOf('event', { kind: 'literal', value: name }),
      entryOf('data', arriving(data)),
      entryOf('id', STRING, true),
    ]
    return { name, type: objectOf(entries), slot: readingOf(Place.of(data)) }
  })
  const keys = Object.fromEntries(events.map(({ name, slot }) => [name, slot]))
  return { type: streamOf(unionOf(events.map(({ type }) => type))), slot: { verb: 'read', own: {}, keys } }
}

/** Text is read as a string, a stream that may never end is left as it is, and all else is a `Blob`. */
function rawOf(declared: string, value: Type): Content {
  const { value: mediaType, parameters } = parseMediaType(declared)
  if (/event-stream|ndjson|jsonl/.test(mediaType))
    return { as: 'stream', type: globalType('ReadableStream', globalType('Uint8Array')) }
  if (formsOf(value).every((form) => kindOf(form) === 'string')) return { as: 'text', type: value }
  const isText = mediaType.startsWith('text/') && /^utf-?8$/i.test(parameters.get('charset') ?? 'utf-8')
  return isText ? { as: 'text', type: STRING } : { as: 'blob', type: globalType('Blob') }
}

function ownContent(declared: string, bodies: readonly Body[], typing: Typing): Content {
  if (bodies.some(({ kind }) => kind === 'events')) return { as: 'events', ...eventsOf(bodies, typing) }
  const value = unionOf([...new Set(bodies.map((body) => ('schema' in body ? typing.output(body.schema) : UNKNOWN)))])
  const isLines = bodies.some(({ kind }) => kind === 'lines')
  if (!isLines && !isJsonType(parseMediaType(declared).value)) return rawOf(declared, value)
  const [type, slot] = [arriving(value), readingOf(Place.of(value))]
  return isLines ? { as: 'lines', type: streamOf(type), slot } : { as: 'json', type, slot }
}

/** What some replies of one status and one media type hold. */
export function contentOf(replies: readonly Reply[], typing: Typing): Content[] {
  const declared = replies[0]?.type
  if (declared === undefined) return [{ as: 'none', type: { kind: 'undefined' } }]
  const bodies = replies.flatMap(({ body }) => (body && body.kind !== 'problem' ? body : []))
  const own = bodies.length
    ? [{ ...ownContent(declared, bodies, typing), mediaType: parseMediaType(declared).value }]
    : []
  return bodies.length < replies.length ? [...own, { as: 'json', type: PROBLEM }] : own
}

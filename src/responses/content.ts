import type { Exchange } from '../binding/exchange.js'
import { isJsonType, parseMediaType } from '../body/media-type.js'
import { chain, type Eventually } from '../eventually.js'
import { PROBLEM_TYPE, problem, problemText } from '../problems/problem.js'
import type { Entry } from './entries.js'
import { jsonText } from './json-text.js'
import { Misfit } from './misfit.js'
import { jsonThrough, type Pass, passThrough } from './output.js'
import { eventsWriter } from './streams/events.js'
import { linesWriter } from './streams/lines.js'

/** The body of a response, with the headers that it needs. */
export interface Content {
  readonly body: BodyInit | null
  readonly headers: Record<string, string>
}

/** It throws a `Misfit`, or rejects with one. */
export type ContentWriter = (value: unknown, status: number, exchange: Exchange) => Eventually<Content>

/** `Response` would turn any other object into text such as `[object Object]`. */
function rawBody(value: unknown): BodyInit {
  const kinds = [Blob, ArrayBuffer, ReadableStream, URLSearchParams]
  if (typeof value === 'string' || ArrayBuffer.isView(value) || kinds.some((kind) => value instanceof kind)) {
    return value as BodyInit
  }
  throw new Misfit('must be text, bytes, a Blob or a stream, because its media type is not JSON')
}

function textAlone(description: string | undefined): ContentWriter {
  return (detail, status) => {
    if (status < 400) return { body: null, headers: {} }
    const body = problemText(problem(status, typeof detail === 'string' ? detail : description))
    return { body, headers: { 'content-type': PROBLEM_TYPE } }
  }
}

function wholeBody({ schema }: Entry, type: string): Pass<BodyInit> {
  if (isJsonType(parseMediaType(type).value)) return schema ? jsonThrough(schema) : jsonText
  return schema ? passThrough(schema, rawBody) : rawBody
}

/** Caches and nginx would otherwise hold events back. */
const LIVE = { 'cache-control': 'no-cache', 'x-accel-buffering': 'no' }

/** Makes the function that passes a value through an entry's schemas, and writes what comes out. */
export function contentWriter(entry: Entry): ContentWriter {
  const { type, lines, events } = entry
  if (type === undefined) return textAlone(entry.description)
  const write = events ? eventsWriter(events) : lines ? linesWriter(lines) : wholeBody(entry, type)
  // For a range such as `image/*`, the Blob or the handler names the type.
  const headers = { ...(type.includes('*') ? {} : { 'content-type': type }), ...(events ? LIVE : {}) }
  // Some servers add to the headers that they are given, so each response gets its own.
  const contentOf = (body: BodyInit): Content => ({ body, headers: { ...headers } })
  return (value, status, exchange) => chain<BodyInit, Content>(write(value, status, exchange), contentOf)
}

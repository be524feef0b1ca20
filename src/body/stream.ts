import type { Exchange } from '../binding/exchange.js'
import { untilAbandoned } from '../runtimes/reading.js'
import { BodyFault, overMaxBytes, truncated } from './fault.js'
import { compressionOf, inflate, type Pull } from './inflate.js'
import { type MediaType, parseMediaType } from './media-type.js'
import { retaken } from './retaken.js'

/** A request's body, decompressed. */
export interface BodyStream {
  readonly type: MediaType
  readonly pull: Pull
}

const TAKEN =
  'The request body has been read already. reqbind can share a body only if it reads it first, or if Hono ' +
  'read it through c.req. parts() keeps the stream for itself.'

/** A failed read means that the client went away, which is not a bug in the server. */
function hungUp(error: unknown): never {
  throw error instanceof BodyFault ? error : truncated()
}

function pullFrom(body: ReadableStream<Uint8Array> | null, exchange: Exchange): Pull {
  if (body?.locked) throw new Error(TAKEN)
  const reader = body?.getReader()
  return reader
    ? () => untilAbandoned(exchange, reader.read()).then(({ value }) => value, hungUp)
    : async () => undefined
}

export function mediaTypeOf({ headers }: Request | Response): MediaType {
  return parseMediaType(headers.get('content-type') ?? '')
}

/** Whether the method and the headers leave room for a body. */
export function mayHaveBody({ method, headers }: Request): boolean {
  return method !== 'GET' && method !== 'HEAD' && headers.get('content-length') !== '0'
}

/** The length that a body declares, or `NaN`. One that is too large is refused here, before any of it is read. */
export function checkLength({ headers }: Request, maxBytes: number): number {
  const length = Number(headers.get('content-length') ?? Number.NaN)
  if (length > maxBytes && !headers.has('content-encoding')) throw overMaxBytes(maxBytes)
  return length
}

/** Takes the body's stream, or a replay of it if the framework has read it. */
export function openBody(exchange: Exchange, maxBytes: number): BodyStream | Promise<BodyStream> {
  const { request, host } = exchange
  const format = compressionOf(request.headers.get('content-encoding'))
  function streamOf(message: Request | Response): BodyStream {
    const pull = pullFrom(message.body, exchange)
    return { type: mediaTypeOf(message), pull: format ? inflate(pull, format, maxBytes) : pull }
  }
  if (!request.bodyUsed) return streamOf(request)
  const taken = host?.takenBody?.()?.then((body) => retaken(body, request))
  if (!taken) throw new Error(TAKEN)
  return untilAbandoned(exchange, taken).then(streamOf, hungUp)
}

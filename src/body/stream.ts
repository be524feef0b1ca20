import type { Exchange } from '../binding/exchange.js'
import { BodyFault, overMaxBytes, truncated } from './fault.js'
import { compressionOf, inflate, type Pull } from './inflate.js'
import { type MediaType, MULTIPART, parseMediaType } from './media-type.js'
import { retaken } from './retaken.js'

/** A request's body with its content coding removed. */
export interface BodyStream {
  readonly type: MediaType
  readonly pull: Pull
  /** Whether the first chunk is all of it. */
  readonly isWhole?: boolean
}

const TAKEN =
  'The request body has been read already. reqbind can share it only if it reads first, or if Hono read it ' +
  'through c.req. parts() keeps the stream for itself.'

/** A failed read means that the client went away, which is no bug of the server's. */
function hungUp(error: unknown): never {
  throw error instanceof BodyFault ? error : truncated()
}

function streamed(body: ReadableStream<Uint8Array> | null): Pull {
  if (body?.locked) throw new Error(TAKEN)
  const reader = body?.getReader()
  return reader ? () => reader.read().then(({ value }) => value, hungUp) : async () => undefined
}

/** Each runtime has a fast path for a body that is read at once. */
function atOnce(request: Request): Pull {
  let isRead = false
  return () => {
    if (isRead) return Promise.resolve(undefined)
    isRead = true
    return request.arrayBuffer().then((buffer) => new Uint8Array(buffer), hungUp)
  }
}

/** Only a server's own request is held to its `Content-Length`. Any other can claim what it likes. */
function isFramed({ request, root, host }: Exchange): boolean {
  const isOriginal = root.request === request && (root.isFromWire || (host?.isFramed?.() ?? false))
  return isOriginal && !request.headers.has('transfer-encoding')
}

export function mediaTypeOf({ headers }: Request | Response): MediaType {
  return parseMediaType(headers.get('content-type') ?? '')
}

/** Refuses a body that says itself that it is too large, before any of it is read. */
export function checkLength({ headers }: Request, maxBytes: number): void {
  if (Number(headers.get('content-length')) > maxBytes && !headers.has('content-encoding')) throw overMaxBytes(maxBytes)
}

/** Takes the body's stream, or a replay of it if the framework has read it. */
export function openBody(exchange: Exchange, maxBytes: number): BodyStream | Promise<BodyStream> {
  const { request, host } = exchange
  const format = compressionOf(request.headers.get('content-encoding'))
  const decoded = (type: MediaType, pull: Pull, isWhole = false): BodyStream =>
    format ? { type, pull: inflate(pull, format, maxBytes) } : { type, pull, isWhole }

  if (request.bodyUsed) {
    const taken = host?.takenBody?.()?.then((body) => retaken(body, request))
    if (!taken) throw new Error(TAKEN)
    return taken.then((replay) => decoded(mediaTypeOf(replay), streamed(replay.body)), hungUp)
  }
  const type = mediaTypeOf(request)
  const fits = Number(request.headers.get('content-length') ?? Number.NaN) <= maxBytes
  // Multipart is parsed as it arrives, however short it is.
  const isAtOnce = fits && type.value !== MULTIPART && isFramed(exchange)
  return decoded(type, isAtOnce ? atOnce(request) : streamed(request.body), isAtOnce)
}

import type { Exchange } from '../binding/exchange.js'
import { chain, type Eventually } from '../eventually.js'
import type { Pairs } from '../sources/pairs.js'
import { wrongType } from './fault.js'
import { FramedBody, isFramed } from './framed-body.js'
import type { Pull } from './inflate.js'
import { type MediaType, MULTIPART } from './media-type.js'
import { checkLength, mediaTypeOf, openBody } from './stream.js'
import { StreamedBody } from './streamed-body.js'

/** A body that is read once, and that every extractor and filter of the request can read from its start. */
export interface SharedBody {
  readonly type: MediaType
  /** How many bytes it has. Known once all of it has been read. */
  readonly size: number | undefined
  /** Its fields, for each set of limits that it was read with as a form. */
  forms?: Map<string, Promise<Pairs>>
  /** The chunk at `index`, or `undefined` past the end. No chunk is empty. */
  chunk(index: number): Promise<Uint8Array | undefined>
  /** Reads to the end, but fails as soon as `maxBytes` is passed. */
  whole(maxBytes: number): Promise<Uint8Array<ArrayBuffer>>
}

const SHARED = Symbol.for('reqbind.body')

type Carrier = { [SHARED]?: Eventually<SharedBody> }

/** The body, if an extractor has begun to read it. It is kept on its request. */
export function sharedBodyOf(request: Request): Eventually<SharedBody> | undefined {
  return (request as Carrier)[SHARED]
}

function open(exchange: Exchange, length: number, maxBytes: number): Eventually<SharedBody> {
  const { request } = exchange
  if (length <= maxBytes && !request.bodyUsed && isFramed(exchange) && !request.headers.has('content-encoding')) {
    const type = mediaTypeOf(request)
    // Multipart is parsed as it arrives, however short it is.
    if (type.value !== MULTIPART) return new FramedBody(exchange, type)
  }
  return chain(openBody(exchange, maxBytes), (stream) => new StreamedBody(stream))
}

/** The request's body, for a reader that takes at most `maxBytes`. */
export function shareBody(exchange: Exchange, maxBytes: number): Eventually<SharedBody> {
  const { request, host } = exchange
  const length = checkLength(request, maxBytes)
  const shared = ((request as Carrier)[SHARED] ??= open(exchange, length, maxBytes))
  if (!(shared instanceof Promise))
    host?.shareBody?.(
      () => shared.whole(maxBytes),
      () => replayOf(request, shared),
    )
  return shared
}

/** Gives the chunks of a body from its start, whoever else has read it. */
export function replay(body: SharedBody): Pull {
  let index = 0
  return () => body.chunk(index++)
}

/** Refuses a body of the wrong media type with 415, even a broken one. An empty body may have any type. */
export async function requireEmpty(body: SharedBody, expectedTypes: readonly string[]): Promise<void> {
  if (await body.chunk(0).catch(() => true)) throw wrongType(expectedTypes)
}

/** Hands out copies, because a byte stream further on may take over the buffers that it is given. */
function streamOf(next: Pull): ReadableStream<Uint8Array> {
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const chunk = await next()
    if (chunk) controller.enqueue(new Uint8Array(chunk))
    else controller.close()
  }
  return new ReadableStream({ pull }, { highWaterMark: 0 })
}

/** Next.js wraps its request in a Proxy, which the constructor refuses. Only a true copy keeps workerd's `cf`. */
function copyOf(request: Request, init: RequestInit): Request {
  try {
    return new Request(request, init)
  } catch {
    return new Request(request.url, { method: request.method, signal: request.signal, ...init })
  }
}

/** A request whose body can be read again. A filter passes it on, since the code behind may know nothing of reqbind. */
export function replayed(request: Request): Request {
  const shared = sharedBodyOf(request)
  return !shared || shared instanceof Promise || !request.bodyUsed ? request : replayOf(request, shared)
}

function replayOf(request: Request, shared: SharedBody): Request {
  const headers = new Headers(request.headers)
  for (const name of ['content-encoding', 'content-length', 'transfer-encoding']) headers.delete(name)
  // A reader that met a fault has left the rest unread, so the size is not known.
  if (shared.size !== undefined) headers.set('content-length', `${shared.size}`)
  const init = { headers, body: streamOf(replay(shared)), duplex: 'half' }
  return Object.assign(copyOf(request, init), { [SHARED]: shared })
}

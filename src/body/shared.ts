import type { Exchange } from '../binding/exchange.js'
import { chain, type Eventually } from '../eventually.js'
import { concat } from './bytes.js'
import { overMaxBytes } from './fault.js'
import type { Pull } from './inflate.js'
import type { MediaType } from './media-type.js'
import { type BodyStream, checkLength, openBody } from './stream.js'

/** Past this many chunks, small ones are joined: a body sent byte by byte must not cost an object for each. */
const MANY_CHUNKS = 1024
const JOINED_BYTES = 4096

async function pullJoined(pull: Pull): Promise<Uint8Array | undefined> {
  const pieces: Uint8Array[] = []
  let size = 0
  for (let piece = await pull(); piece; piece = await pull()) {
    pieces.push(piece)
    size += piece.length
    if (size >= JOINED_BYTES) break
  }
  return pieces.length > 1 ? concat(pieces) : pieces[0]
}

/** A body that is read once, as far as any reader asks, and replayed to each of them. */
export class SharedBody {
  readonly type: MediaType
  readonly #pull: Pull
  readonly #chunks: Uint8Array[] = []
  #isDone = false
  #pulling: Promise<Uint8Array | undefined> | undefined
  #whole: Uint8Array<ArrayBuffer> | undefined

  constructor({ type, pull }: BodyStream) {
    this.type = type
    this.#pull = pull
  }

  /** The chunk at `index`, which is at most one past those read so far. A failure stays, for every reader. */
  chunk(index: number): Eventually<Uint8Array | undefined> {
    if (index < this.#chunks.length || this.#isDone) return this.#chunks[index]
    this.#pulling ??= (index < MANY_CHUNKS ? this.#pull() : pullJoined(this.#pull)).then((chunk) => {
      this.#pulling = undefined
      if (!chunk) this.#isDone = true
      else if (chunk.length) this.#chunks.push(chunk)
      return this.chunk(index)
    })
    return this.#pulling
  }

  /** Reads to the end, showing each chunk to `visit`, and stops as soon as `maxBytes` is passed. */
  async each(maxBytes: number, visit?: (chunk: Uint8Array) => void): Promise<void> {
    for (let index = 0, size = 0; ; index++) {
      const chunk = await this.chunk(index)
      if (!chunk) return
      // What lies within the limit is seen first, so the first fault wins however the body is cut.
      visit?.(size + chunk.length > maxBytes ? chunk.subarray(0, maxBytes - size) : chunk)
      size += chunk.length
      if (size > maxBytes) throw overMaxBytes(maxBytes)
    }
  }

  /** The bytes read so far, which are all of them once `each` has ended. */
  get bytes(): Uint8Array<ArrayBuffer> {
    if (!this.#isDone) return concat(this.#chunks)
    this.#whole ??= concat(this.#chunks)
    return this.#whole
  }
}

const SHARED = Symbol('reqbind.body')

type Carrier = { [SHARED]?: Eventually<SharedBody> }

/** The body, if an extractor has begun to read it. It rides on the request that it belongs to. */
export function sharedBodyOf(request: Request): Eventually<SharedBody> | undefined {
  return (request as Carrier)[SHARED]
}

export function shareBody(exchange: Exchange, maxBytes: number): Eventually<SharedBody> {
  const { request, host } = exchange
  checkLength(request, maxBytes)
  const shared = sharedBodyOf(request) ?? chain(openBody(exchange, maxBytes), (stream) => new SharedBody(stream))
  ;(request as Carrier)[SHARED] = shared
  if (shared instanceof SharedBody) host?.shareBody?.(() => shared.each(maxBytes).then(() => shared.bytes))
  return shared
}

/**
 * A request whose body can be read again, for a filter to pass on: the code behind it may know
 * nothing of reqbind.
 */
export function replayed(request: Request): Request {
  const shared = sharedBodyOf(request)
  if (!(shared instanceof SharedBody) || !request.bodyUsed) return request
  const headers = new Headers(request.headers)
  headers.delete('content-encoding')
  headers.delete('transfer-encoding')
  headers.set('content-length', `${shared.bytes.length}`)
  return new Request(request, { headers, body: shared.bytes })
}

// The fast path. A server holds a body to its `Content-Length`, so one that declares a length within
// the limit cannot be endless, and can be read in a single call without making a stream.

import type { Exchange } from '../binding/exchange.js'
import { untilAbandoned } from '../runtimes/reading.js'
import { overMaxBytes, truncated } from './fault.js'
import type { MediaType } from './media-type.js'

type Bytes = Uint8Array<ArrayBuffer>

/** Whether this is a server's own request. One that other code has built can claim any length. */
export function isFramed({ request, root, host }: Exchange): boolean {
  const isOriginal = root.request === request && (root.isFromWire || (host?.isFramed?.() ?? false))
  return isOriginal && !request.headers.has('transfer-encoding')
}

function within(bytes: Bytes, maxBytes: number): Bytes {
  if (bytes.length > maxBytes) throw overMaxBytes(maxBytes)
  return bytes
}

/** A body that is read at once. */
export class FramedBody {
  readonly type: MediaType
  size: number | undefined = undefined
  readonly #exchange: Exchange
  #bytes: Promise<Bytes> | undefined

  constructor(exchange: Exchange, type: MediaType) {
    this.type = type
    this.#exchange = exchange
  }

  async #read(maxBytes: number): Promise<Bytes> {
    let bytes: Bytes
    try {
      bytes = new Uint8Array(await untilAbandoned(this.#exchange, this.#exchange.request.arrayBuffer()))
    } catch {
      throw truncated()
    }
    this.size = bytes.length
    return within(bytes, maxBytes)
  }

  async chunk(index: number): Promise<Uint8Array | undefined> {
    const bytes = await this.whole(Number.POSITIVE_INFINITY)
    return index === 0 && bytes.length ? bytes : undefined
  }

  whole(maxBytes: number): Promise<Bytes> {
    return this.#bytes?.then((bytes) => within(bytes, maxBytes)) ?? (this.#bytes = this.#read(maxBytes))
  }
}

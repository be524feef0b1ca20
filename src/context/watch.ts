import { after, afterInBackground, type Timer } from './timers.js'

/** A body within this size is taken whole from its source, so it releases even if nobody reads it. */
const READ_AHEAD_BYTES = 65_536
/** How long outer middleware gets to take up a response before the host is asked if it was replaced. */
const DROP_CHECK_MS = 10

export interface Watch {
  readonly idleMs: number
  /** Aborts when the client disconnects. */
  readonly signal: AbortSignal
  readonly hasDropped: (response: Response) => boolean
  /** Called once, when the body's source has ended, failed or been cancelled. */
  readonly onEnd: (error?: unknown) => void
}

/** Cancels a body and waits for its source to stop, but not for ever. Gives the error, if it failed. */
export function cancelWithin(
  ms: number,
  body: { cancel(reason?: unknown): Promise<void> },
  reason?: unknown,
): Promise<unknown> {
  return new Promise((resolve) => {
    const timer = afterInBackground(ms, () => resolve(undefined))
    const stop = (error?: unknown): void => {
      clearTimeout(timer)
      resolve(error)
    }
    body.cancel(reason).then(stop, stop)
  })
}

/** Passes a body on, a little ahead of its reader, and tells when its source is over. */
class Relay {
  readonly #source: ReadableStreamDefaultReader<Uint8Array>
  readonly #watch: Watch
  readonly #chunks: Uint8Array[] = []
  #bytes = 0
  #isReading = false
  #end: { readonly failed: boolean; readonly error?: unknown } | undefined
  #wake: (() => void) | undefined
  #idle: Timer | undefined
  /** A server cancels the body of a client that left. This is for any that does not. */
  readonly #onAbort = (): void => void after(0, () => this.cancel(new Error('The client disconnected.')))

  constructor(source: ReadableStreamDefaultReader<Uint8Array>, watch: Watch) {
    this.#source = source
    this.#watch = watch
    if (watch.signal.aborted) this.#onAbort()
    else watch.signal.addEventListener('abort', this.#onAbort)
    this.#startIdling()
    void this.#readAhead()
  }

  /** Gives the next chunk. While a reader waits here the response is not idle, however quiet its source. */
  async next(): Promise<Uint8Array | undefined> {
    clearTimeout(this.#idle)
    if (!this.#chunks.length && !this.#end) await new Promise<void>((wake) => (this.#wake = wake))
    const chunk = this.#chunks.shift()
    if (!chunk && this.#end?.failed) throw this.#end.error
    this.#bytes -= chunk?.length ?? 0
    this.#startIdling()
    void this.#readAhead()
    return chunk
  }

  async cancel(reason: unknown): Promise<void> {
    if (!this.#finish(true, reason)) return
    this.#chunks.length = 0
    this.#watch.onEnd(await cancelWithin(this.#watch.idleMs, this.#source, reason))
  }

  #startIdling(): void {
    const { idleMs } = this.#watch
    if (this.#end) return
    this.#idle = afterInBackground(idleMs, () =>
      this.cancel(new Error(`Nobody read the response for ${idleMs} ms (idleMs).`)),
    )
  }

  /** One chunk of any size is followed by another read, which finds the end of a body that was a string. */
  async #readAhead(): Promise<void> {
    if (this.#isReading) return
    this.#isReading = true
    try {
      while (!this.#end && (this.#bytes <= READ_AHEAD_BYTES || this.#chunks.length < 2)) {
        const { done, value } = await this.#source.read()
        if (done && this.#finish(false)) this.#watch.onEnd()
        if (done || this.#end) break
        this.#chunks.push(value)
        this.#bytes += value.length
        this.#wake?.()
      }
    } catch (error) {
      if (this.#finish(true, error)) this.#watch.onEnd(error)
    }
    this.#isReading = false
  }

  #finish(failed: boolean, error?: unknown): boolean {
    if (this.#end) return false
    this.#end = { failed, error }
    clearTimeout(this.#idle)
    this.#watch.signal.removeEventListener('abort', this.#onAbort)
    this.#wake?.()
    return true
  }
}

/** The same response, with a body that reports its end. */
export function watchResponse(response: Response, watch: Watch): Response {
  const { status, statusText, headers } = response
  const relay = new Relay((response.body as ReadableStream<Uint8Array>).getReader(), watch)

  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    clearTimeout(dropCheck)
    const chunk = await relay.next()
    if (chunk) controller.enqueue(chunk)
    else controller.close()
  }
  // With no high-water mark, `pull` runs only when someone really reads.
  const body = new ReadableStream({ pull, cancel: (reason) => relay.cancel(reason) }, { highWaterMark: 0 })
  const watched = new Response(body, { status, statusText, headers })
  const dropCheck = afterInBackground(DROP_CHECK_MS, () => {
    if (!body.locked && watch.hasDropped(watched)) void relay.cancel(new Error('The response was replaced.'))
  })
  return watched
}

import { afterInBackground } from '../timers.js'

/** A body within this size is read to its end at once, so its cleanups run even if nobody reads the response. */
const READ_AHEAD_BYTES = 65_536

/** Cancels a body and waits for its source to stop, but not for ever. It never rejects, but gives the error. */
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
    new Promise((settle) => settle(body.cancel(reason))).then(stop, stop)
  })
}

/** Passes a body on, a little ahead of its reader, and tells when its source is over. */
export class Relay {
  /** Called as soon as nothing more will be read from the source. */
  onStop: (() => void) | undefined
  readonly #source: ReadableStreamDefaultReader<Uint8Array>
  readonly #patienceMs: number
  readonly #onEnd: (error?: unknown) => void
  readonly #chunks: Uint8Array[] = []
  #bytes = 0
  #isReading = false
  #end: { readonly error?: unknown } | undefined
  #wake: (() => void) | undefined

  /** `onEnd` is called once, when the source has ended, failed, or had `patienceMs` to act on a cancel. */
  constructor(body: ReadableStream<Uint8Array>, patienceMs: number, onEnd: (error?: unknown) => void) {
    this.#source = body.getReader()
    this.#patienceMs = patienceMs
    this.#onEnd = onEnd
    void this.#readAhead()
  }

  get isOver(): boolean {
    return this.#end !== undefined
  }

  /** All that the source gave, if it has ended well. */
  get all(): readonly Uint8Array[] | undefined {
    return this.#end && !('error' in this.#end) ? this.#chunks : undefined
  }

  async next(): Promise<Uint8Array | undefined> {
    if (!this.#chunks.length && !this.#end) await new Promise<void>((wake) => (this.#wake = wake))
    if (!this.#chunks.length && this.#end && 'error' in this.#end) throw this.#end.error
    return this.nextNow()
  }

  /** The next chunk, if it has been read already. */
  nextNow(): Uint8Array | undefined {
    const chunk = this.#chunks.shift()
    this.#bytes -= chunk?.length ?? 0
    void this.#readAhead()
    return chunk
  }

  async cancel(reason: unknown): Promise<void> {
    if (!this.#finish({ error: reason })) return
    this.#chunks.length = 0
    this.#onEnd(await cancelWithin(this.#patienceMs, this.#source, reason))
  }

  /** Always reads past the first chunk, however large. That finds the end of a body that was a string. */
  async #readAhead(): Promise<void> {
    if (this.#isReading) return
    this.#isReading = true
    try {
      while (!this.#end && (this.#bytes <= READ_AHEAD_BYTES || this.#chunks.length < 2)) {
        const { done, value } = await this.#source.read()
        if (done && this.#finish({})) this.#onEnd()
        if (done || this.#end) break
        this.#bytes += value.length
        this.#chunks.push(value)
        this.#wake?.()
      }
    } catch (error) {
      if (this.#finish({ error })) this.#onEnd(error)
    }
    this.#isReading = false
  }

  #finish(end: { readonly error?: unknown }): boolean {
    if (this.#end) return false
    this.#end = end
    this.onStop?.()
    this.#wake?.()
    return true
  }
}

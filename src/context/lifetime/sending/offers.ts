import { bodyOf, streamOf } from '../../../runtimes/ask.js'
import { cancelWithin } from './relay.js'

/** The responses that inner layers gave. A stream that no outer layer took up would go on using what is released. */
export class Offers {
  /** Each one's stream as it was then, if it had one. A layer that reads or clones the response locks that stream. */
  readonly #streams = new Map<Response, ReadableStream | null>()

  add(response: Response): void {
    if (this.#streams.has(response)) return
    const isStream = (bodyOf(response)?.kind ?? 'stream') === 'stream'
    this.#streams.set(response, isStream ? streamOf(response) : null)
  }

  /** The response is being sent, so it is no longer on offer. */
  take(response: Response): void {
    this.#streams.delete(response)
  }

  /** Cancels the streams that nobody reads, and waits for each to stop, but no longer than `ms`. */
  cancelUnsent(ms: number): Promise<unknown> | undefined {
    const streams = [...this.#streams.values()].filter((stream) => stream !== null)
    if (!streams.length) return undefined
    // A stream that has a reader refuses to be cancelled.
    return Promise.all(streams.map((stream) => cancelWithin(ms, stream, new Error('The response was not sent.'))))
  }
}

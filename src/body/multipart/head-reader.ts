import { MAX_PART_HEADER_BYTES } from '../../limits.js'
import { type BodyFault, tooLarge } from '../fault.js'
import { HeldBytes } from '../held-bytes.js'

const CRLF = 0x0d0a
const BLANK_LINE = 0x0d0a0d0a

export const headTooLarge = (): BodyFault => tooLarge(`at most ${MAX_PART_HEADER_BYTES} bytes of headers in a part`)

/** Gathers one part's headers, up to the blank line after them. */
export class HeadReader {
  readonly #held = new HeldBytes()
  /** The last four bytes. The boundary's own line break counts, since a part may have no headers. */
  #last = CRLF
  #room: number

  /** `used` is the length of the boundary's line, which counts towards the limit. */
  constructor(used: number) {
    this.#room = MAX_PART_HEADER_BYTES - used
  }

  get isComplete(): boolean {
    return this.#last === BLANK_LINE
  }

  /** Takes the bytes from `start` that belong to the headers, and gives where they end. */
  take(chunk: Uint8Array, start: number): number {
    let last = this.#last
    let at = start
    const end = Math.min(chunk.length, start + this.#room + 1)
    while (at < end && last !== BLANK_LINE) last = (last << 8) | (chunk[at++] as number)
    this.#last = last
    this.#room -= at - start
    if (this.#room < 0) throw headTooLarge()
    this.#held.add(chunk.subarray(start, at))
    return at
  }

  bytes(): Uint8Array {
    return this.#held.take()
  }
}

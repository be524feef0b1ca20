import { concat } from '../bytes.js'
import { type Charset, markedEncoding, requireCharset } from '../charset.js'
import { overMaxBytes, tooLarge } from '../fault.js'
import { HeldBytes } from '../held-bytes.js'
import type { BodyStream } from '../stream.js'

const LF = 10
const CR = 13
/** The bytes that tell a byte-order mark, or the zeros of UTF-16 and UTF-32. */
const MARK_BYTES = 4

export interface LineLimits {
  readonly maxBytes: number
  readonly maxLineBytes: number
}

/** Cuts a body into the lines that are not blank. They are the same wherever its chunks are cut, and so is any fault. */
export class LineReader {
  /** That of the line that `next` gave last, counted from 1. */
  number = 0
  /** Known once the first bytes are there. */
  charset: Charset | undefined
  readonly #body: BodyStream
  readonly #limits: LineLimits
  readonly #held = new HeldBytes()
  /** The bytes of a line break, which are two in UTF-16. */
  #width = 1
  /** Where in a character its ASCII code is. */
  #low = 0
  /** Whole characters, of which those before `#at` have been read. */
  #chunk: Uint8Array = new Uint8Array()
  #at = 0
  /** Bytes that have arrived but cannot be read yet. */
  #early: Uint8Array | undefined
  #size = 0
  #isEnded = false

  constructor(body: BodyStream, limits: LineLimits) {
    this.#body = body
    this.#limits = limits
  }

  /** The next line among the bytes that have arrived, without its line break. It is good until the next call. */
  next(): Uint8Array | undefined {
    const chunk = this.#chunk
    const { maxLineBytes } = this.#limits
    while (this.#at < chunk.length || (this.#isEnded && this.#held.length)) {
      const start = this.#at
      const end = this.#lineEnd(start)
      if (this.#held.length + end - start > maxLineBytes) {
        throw tooLarge(`a line of at most ${maxLineBytes} bytes (maxLineBytes)`, `${this.number + 1}`)
      }
      this.#at = Math.min(end + this.#width, chunk.length)
      if (end === chunk.length && !this.#isEnded) {
        this.#held.add(chunk.subarray(start))
        break
      }
      this.number++
      if (this.#held.length === 0 && this.#isBlank(chunk, start, end)) continue
      const line = this.#held.take(chunk.subarray(start, end))
      if (!this.#isBlank(line, 0, line.length)) return line
    }
    return undefined
  }

  /** Waits for more bytes. Gives `false` at the end of the body. */
  async fill(): Promise<boolean> {
    const { maxBytes } = this.#limits
    if (this.#size > maxBytes) throw overMaxBytes(maxBytes)
    if (this.#isEnded) return false
    const pulled = await this.#body.pull()
    const chunk = pulled?.subarray(0, maxBytes - this.#size) ?? new Uint8Array()
    this.#size += pulled?.length ?? 0
    this.#isEnded = !pulled
    const bytes = this.#early ? concat([this.#early, chunk]) : chunk
    if (!this.charset && (bytes.length >= MARK_BYTES || this.#isEnded)) this.#begin(bytes)
    const whole = this.#isEnded ? bytes.length : this.charset ? bytes.length - (bytes.length % this.#width) : 0
    this.#early = whole < bytes.length ? Uint8Array.from(bytes.subarray(whole)) : undefined
    this.#chunk = bytes.subarray(0, whole)
    this.#at = 0
    return true
  }

  #begin(bytes: Uint8Array): void {
    this.charset = requireCharset(markedEncoding(bytes, true) ?? this.#body.type.parameters.get('charset'))
    if (this.charset.name.startsWith('UTF-16')) this.#width = 2
    if (this.charset.name === 'UTF-16BE') this.#low = 1
  }

  #codeAt(bytes: Uint8Array, at: number): number {
    const code = bytes[at + this.#low] as number
    return this.#width === 1 ? code : code + 256 * (bytes[at + 1 - this.#low] as number)
  }

  /** Where the next line break is, or else the chunk's end. */
  #lineEnd(start: number): number {
    const chunk = this.#chunk
    let at = start
    // A search by the runtime is faster for all but the shortest lines.
    const stop = this.#width === 1 ? Math.min(start + 8, chunk.length) : chunk.length
    for (; at < stop; at += this.#width) if (this.#codeAt(chunk, at) === LF) return at
    at = at < chunk.length ? chunk.indexOf(LF, at) : -1
    return at < 0 ? chunk.length : at
  }

  #isBlank(bytes: Uint8Array, start: number, end: number): boolean {
    for (let at = start; at < end; at += this.#width) {
      const code = this.#codeAt(bytes, at)
      if (code !== 32 && code !== 9 && code !== CR) return false
    }
    return true
  }
}

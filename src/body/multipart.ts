// multipasta finds the boundaries. Its own part parser is not used, because its answer depends on
// where chunks are cut, it throws on some `filename*` values, and it misses a cut inside headers.

import { make as searchFor } from 'multipasta/Search'
import { MAX_PART_HEADER_BYTES, MAX_PARTS } from '../limits.js'
import { clip } from '../problems/clip.js'
import { malformed, tooLarge } from './fault.js'
import type { MediaType } from './media-type.js'
import { type PartHead, parsePartHead } from './part-head.js'

/** Bounds on a multipart body. Past one, the answer is 413. */
export interface MultipartLimits {
  /** The most bytes of one file. By default only `maxBytes` bounds it. */
  readonly maxFileBytes?: number
  /** The most parts. Default 1,000. */
  readonly maxParts?: number
}

/** Takes the content of one part. */
export interface PartSink {
  write(chunk: Uint8Array): void
  end(): void
}

const CR = 13
const LF = 10
const DASH = 45

export function boundaryOf({ parameters }: MediaType): string {
  const boundary = parameters.get('boundary')
  if (!boundary || boundary.length > 256) {
    throw malformed('Expected a boundary in Content-Type. With FormData, let the client set that header itself.')
  }
  return boundary
}

/** A push parser. `write` and `end` throw a `BodyFault` for bad input. */
export class MultipartParser implements PartSink {
  readonly #search: PartSink
  readonly #limits: MultipartLimits
  readonly #onPart: (head: PartHead) => PartSink
  #state: 'preamble' | 'head' | 'content' | 'closed' = 'preamble'
  /** How many boundaries have passed. */
  #section = 0
  #head: number[] = []
  #part: { readonly head: PartHead; readonly sink: PartSink; room: number } | undefined

  constructor(boundary: string, limits: MultipartLimits, onPart: (head: PartHead) => PartSink) {
    this.#limits = limits
    this.#onPart = onPart
    this.#search = searchFor(`\r\n--${boundary}`, (section, chunk) => this.#take(section, chunk))
    // The first boundary needs no line break before it.
    this.#search.write(Uint8Array.of(CR, LF))
  }

  write(chunk: Uint8Array): void {
    if (this.#state !== 'closed') this.#search.write(chunk)
  }

  end(): void {
    this.#search.end()
    if (this.#state === 'closed' || (this.#state === 'head' && this.#isClosing())) return
    const isUnstarted = this.#state === 'preamble'
    throw malformed(
      isUnstarted
        ? 'Expected the boundary that Content-Type names.'
        : 'Expected a closing boundary, but the body was cut short.',
    )
  }

  #isClosing(): boolean {
    const [first, second, third = 0] = this.#head
    // Anything but white space after the dashes means that the boundary occurs in some content.
    return first === DASH && second === DASH && third <= 32
  }

  #take(section: number, chunk: Uint8Array): void {
    while (this.#section < section && this.#state !== 'closed') this.#passBoundary()
    const rest = this.#state === 'head' ? this.#takeHead(chunk) : chunk
    const part = this.#part
    if (this.#state !== 'content' || !part || !rest.length) return
    part.room -= rest.length
    if (part.room < 0)
      throw tooLarge(`a file of at most ${this.#limits.maxFileBytes} bytes (maxFileBytes)`, clip(part.head.name))
    part.sink.write(rest)
  }

  #passBoundary(): void {
    if (this.#state === 'head' && this.#isClosing()) {
      this.#state = 'closed'
      return
    }
    // A part with no content may also lack the blank line after its headers.
    if (this.#state === 'head') this.#openPart()
    this.#part?.sink.end()
    this.#part = undefined
    this.#state = 'head'
    this.#head = []
    this.#section++
  }

  /** Collects bytes up to the blank line, and gives those after it. */
  #takeHead(chunk: Uint8Array): Uint8Array {
    const head = this.#head
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at] as number
      const length = head.push(byte)
      if (length > MAX_PART_HEADER_BYTES) throw tooLarge(`at most ${MAX_PART_HEADER_BYTES} bytes of headers in a part`)
      if (length === 3 && this.#isClosing()) {
        this.#state = 'closed'
        break
      }
      if (byte === LF && head[length - 2] === CR && head[length - 3] === LF && head[length - 4] === CR) {
        this.#openPart()
        return chunk.subarray(at + 1)
      }
    }
    return new Uint8Array()
  }

  #openPart(): void {
    const { maxParts = MAX_PARTS, maxFileBytes } = this.#limits
    if (this.#section > maxParts) throw tooLarge(`at most ${maxParts} parts (maxParts)`)
    const head = parsePartHead(Uint8Array.from(this.#head))
    const room = (head.filename === undefined ? undefined : maxFileBytes) ?? Number.POSITIVE_INFINITY
    this.#part = { head, sink: this.#onPart(head), room }
    this.#state = 'content'
  }
}

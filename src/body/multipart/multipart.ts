// multipasta finds the boundaries. Its own part parser is not used, for three reasons: its result depends on where
// the chunks are cut, it throws on some `filename*` values, and it accepts a body that ends inside a part's headers.

import { make as searchFor } from 'multipasta/Search'
import { MAX_BOUNDARY_LENGTH, MAX_PART_HEADER_BYTES, MAX_PART_HEADER_MARKS, MAX_PARTS } from '../../limits.js'
import { clip } from '../../problems/clip.js'
import { malformed, overMaxBytes, tooLarge } from '../fault.js'
import type { MediaType } from '../media-type.js'
import { HeadReader, headTooLarge } from './head-reader.js'
import { isFile, type PartHead, parsePartHead } from './part-head.js'

/** Limits on a multipart body. A body that passes one gets 413. */
export interface MultipartLimits {
  /** The most bytes that one file may have. By default only `maxBytes` limits it. */
  readonly maxFileBytes?: number
  /** The most parts that the body may have. Default 1,000. */
  readonly maxParts?: number
}

/** Takes the content of one part. */
export interface PartSink {
  write(chunk: Uint8Array): void
  end(): void
}

const TAB = 9
const LF = 10
const CR = 13
const SPACE = 32
const DASH = 45

const NO_BOUNDARY = 'Expected the boundary that Content-Type names before the first part.'
const NOT_A_BOUNDARY = 'Expected CRLF or "--" after each boundary, and content that does not hold the boundary.'

export function boundaryOf({ parameters }: MediaType): string {
  const boundary = parameters.get('boundary')
  if (!boundary) {
    throw malformed('Expected a boundary in Content-Type. With FormData, let the client set that header itself.')
  }
  // This check also keeps multipasta safe: outside Node, its search never ends for a boundary of 256 bytes or more.
  if (boundary.length > MAX_BOUNDARY_LENGTH) {
    throw malformed(`Expected a boundary of at most ${MAX_BOUNDARY_LENGTH} characters.`)
  }
  return boundary
}

/** Parses the chunks that it is given. Bad input throws a `BodyFault`, which is the same wherever the chunks are cut. */
export class MultipartParser implements PartSink {
  readonly #search: PartSink
  readonly #maxBytes: number
  readonly #limits: MultipartLimits
  readonly #onPart: (head: PartHead) => PartSink
  /** In the state `boundary`, it is reading the rest of a boundary's line. */
  #state: 'preamble' | 'boundary' | 'head' | 'content' | 'closed' = 'preamble'
  #size = 0
  #marks = 0
  #hasPreamble = false
  /** How many boundaries have passed. */
  #section = 0
  /** What follows the boundary on its line: its length, and its first and last bytes. */
  #line = { length: 0, first: 0, last: 0 }
  #head = new HeadReader(0)
  #part: { readonly head: PartHead; readonly sink: PartSink; room: number } | undefined

  constructor(boundary: string, maxBytes: number, limits: MultipartLimits, onPart: (head: PartHead) => PartSink) {
    this.#maxBytes = maxBytes
    this.#limits = limits
    this.#onPart = onPart
    this.#search = searchFor(`\r\n--${boundary}`, (section, chunk) => this.#take(section, chunk))
    // The first boundary needs no line break before it.
    this.#search.write(Uint8Array.of(CR, LF))
  }

  write(chunk: Uint8Array): void {
    if (this.#state !== 'closed') this.#search.write(chunk.subarray(0, this.#maxBytes - this.#size))
    this.#size += chunk.length
    if (this.#size <= this.#maxBytes) return
    // The search holds back a few bytes. A fault in those came before the limit, so it is reported first.
    this.#search.end()
    throw overMaxBytes(this.#maxBytes)
  }

  end(): void {
    this.#search.end()
    if (this.#state === 'preamble') throw malformed(NO_BOUNDARY)
    if (this.#state === 'boundary' && this.#isClosing()) this.#endPart('closed')
    if (this.#state !== 'closed') throw malformed('Expected a closing boundary, but the body was cut short.')
  }

  #isClosing(): boolean {
    return this.#line.first === DASH && this.#line.length > 1
  }

  #take(section: number, chunk: Uint8Array): void {
    while (this.#section < section && this.#state !== 'closed') this.#passBoundary()
    if (this.#state === 'preamble') this.#hasPreamble ||= chunk.some((byte) => byte > SPACE)
    let at = 0
    while (at < chunk.length && this.#state === 'boundary') this.#takeBoundaryLine(chunk[at++] as number)
    if (at < chunk.length && this.#state === 'head') {
      at = this.#head.take(chunk, at)
      if (this.#head.isComplete) this.#openPart()
    }
    if (at < chunk.length && this.#state === 'content') this.#takeContent(chunk.subarray(at))
  }

  #passBoundary(): void {
    if (this.#state === 'boundary') {
      if (!this.#isClosing()) throw malformed(NOT_A_BOUNDARY)
      this.#endPart('closed')
      return
    }
    // A part with no content may also lack the blank line after its headers.
    if (this.#state === 'head') this.#openPart()
    this.#state = 'boundary'
    this.#line = { length: 0, first: 0, last: 0 }
    this.#section++
  }

  /** A part ends only once the line proves to be a real boundary. Otherwise half a file could pass for a whole one. */
  #takeBoundaryLine(byte: number): void {
    const line = this.#line
    const { last } = line
    const length = ++line.length
    if (length > MAX_PART_HEADER_BYTES) throw headTooLarge()
    if (length === 1) line.first = byte
    line.last = byte
    if (line.first === DASH) {
      if (length <= 2 ? byte !== DASH : byte > SPACE) throw malformed(NOT_A_BOUNDARY)
      if (length > 2) this.#endPart('closed')
    } else if (last === CR) {
      if (byte !== LF) throw malformed(NOT_A_BOUNDARY)
      this.#endPart('head')
      this.#head = new HeadReader(length)
    } else if (byte !== CR && byte !== SPACE && byte !== TAB) {
      throw malformed(NOT_A_BOUNDARY)
    }
  }

  #endPart(next: 'head' | 'closed'): void {
    // Text with no part after it means that the first boundary was misspelt. It is not an empty form.
    if (next === 'closed' && !this.#part && this.#hasPreamble) throw malformed(NO_BOUNDARY)
    this.#part?.sink.end()
    this.#part = undefined
    this.#state = next
  }

  #openPart(): void {
    const { maxParts = MAX_PARTS, maxFileBytes } = this.#limits
    if (this.#section > maxParts) throw tooLarge(`at most ${maxParts} parts (maxParts)`)
    const head = parsePartHead(this.#head.bytes())
    const mostMarks = MAX_PART_HEADER_MARKS * Math.max(maxParts, MAX_PARTS)
    this.#marks += head.marks
    if (this.#marks > mostMarks) {
      throw tooLarge(
        `at most ${mostMarks} lines, semicolons, quotes and escapes in the headers of all parts (maxParts)`,
      )
    }
    const room = (isFile(head) ? maxFileBytes : undefined) ?? Number.POSITIVE_INFINITY
    this.#part = { head, sink: this.#onPart(head), room }
    this.#state = 'content'
  }

  #takeContent(chunk: Uint8Array): void {
    const part = this.#part
    if (!part) return
    if (part.room >= 1) part.sink.write(chunk.subarray(0, part.room))
    part.room -= chunk.length
    if (part.room >= 0) return
    throw tooLarge(`a file of at most ${this.#limits.maxFileBytes} bytes (maxFileBytes)`, clip(part.head.name))
  }
}

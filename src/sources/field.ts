import { shareAcrossCopies } from '../copies.js'
import type { Key } from './keys.js'
import { LITERAL, type Syntax } from './syntax.js'

/** A multipart file, or a part that is no text in its charset, which has neither member. */
export interface Binary {
  readonly file?: File
  /** The content of a file that may stand for a field, such as a JSON blob. */
  readonly text?: string | undefined
}

/** One value as it was sent: escaped text, `null` for a bare `?flag`, or a binary part. */
export type Raw = string | null | Binary

export const UNDECODABLE: Binary = {}

export interface Pair extends Key {
  readonly value: Raw
}

/** What all the fields of one source share. */
interface Tally {
  /** How many values its text has been expanded to. */
  values: number
  /** The long value that was decoded last, and its text. Each member of a union asks for it again. */
  raw?: string
  text?: string | undefined
  /** Likewise the text that was trimmed last. */
  padded?: string
  trimmed?: string
}

/** From this length on, a value is worth decoding only once. */
export const LONG_VALUE = 256

/** Up to this many children, a search along them is faster than hashing their names. */
const FEW = 24

/**
 * All that a source holds under one name. Nested keys are followed one level at a time and only when
 * a schema asks, so undeclared parameters cost little and cannot fail a request.
 */
export class Field {
  readonly syntax: Syntax
  /** The values given under exactly this name. */
  readonly values: Raw[]
  /** The last step of its key. A piece of a value has none. */
  readonly name: string
  /** How many names of a key lead here. */
  readonly depth: number
  /** The pairs whose keys go on below. */
  deeper: Pair[] | undefined = undefined
  /** The bracketed items of a list, kept so that each member of a union sees the same objects. */
  items: Field[] | undefined = undefined
  /** The items that it was last read as, by which an issue finds the index that the client wrote. */
  gathered: readonly Field[] | undefined = undefined
  /** What it looks like as plain data, once user code has been shown that. */
  shown: unknown = undefined
  /** How often this field, or one above it, was carved out of another with no step of a key to show for it. */
  carved: number
  readonly tally: Tally
  /** Whether the keys below it are in the tally. */
  isTallied: boolean
  // Not `#private`, which makes each field slower to build.
  private known: Field[] | undefined = undefined
  private index: Map<string, Field> | undefined = undefined

  /** `from` is the field that this one is a part of. */
  constructor(syntax: Syntax, values: Raw[] = [], name = '', depth = 0, from?: Field) {
    this.tally = from?.tally ?? { values: 0 }
    this.isTallied = from?.isTallied ?? false
    this.carved = from?.carved ?? 0
    this.depth = depth
    this.syntax = syntax
    this.values = values
    this.name = name
  }

  /** Gives the child `name` one more value. */
  add(name: string, value: Raw): void {
    const child = this.find(name)
    if (child) child.values.push(value)
    else this.adopt(name, [value])
  }

  /** Files a pair under the child that its key names next. */
  file(pair: Pair): void {
    const { names } = pair
    const name = names[this.depth] as string
    if (names.length === this.depth + 1) this.add(name, pair.value)
    else (this.find(name) ?? this.adopt(name, [])).take(pair)
  }

  /** Takes a pair whose key leads here, and may go on. */
  take(pair: Pair): void {
    if (pair.names.length === this.depth) this.values.push(pair.value)
    else if (this.deeper) this.deeper.push(pair)
    else this.deeper = [pair]
  }

  children(): readonly Field[] {
    if (!this.known && this.deeper) for (const pair of this.deeper) this.file(pair)
    return this.known ?? []
  }

  private adopt(name: string, values: Raw[]): Field {
    const child = new Field(this.syntax, values, name, this.depth + 1, this)
    if (!this.known) this.known = [child]
    else if (this.known.push(child) > FEW) {
      this.index ??= new Map(this.known.map((each) => [each.name, each]))
      this.index.set(name, child)
    }
    return child
  }

  child(name: string): Field | undefined {
    this.children()
    return this.find(name)
  }

  private find(name: string): Field | undefined {
    const children = this.known
    if (!children) return undefined
    if (this.index) return this.index.get(name)
    // From the end, because pairs with one name tend to come together.
    for (let at = children.length - 1; at >= 0; at--) {
      const child = children[at] as Field
      if (child.name === name) return child
    }
    return undefined
  }

  /** Whether this stands for a whole source, whose children are its parameters. */
  get isRoot(): boolean {
    return this.values.length === 0 && !this.deeper && !this.carved
  }

  /** Whether a key goes on in brackets. `a.b` may well be a name of its own, but `a[b]` is about `a`. */
  get hasBrackets(): boolean {
    return this.deeper?.some(({ dotted }) => !dotted?.[this.depth]) ?? false
  }

  /** Removes the escapes from one of its values, or gives `undefined` where they are not valid. */
  decode(raw: string): string | undefined {
    const { syntax, tally } = this
    if (raw.length < LONG_VALUE || syntax === LITERAL) return syntax.decode(raw)
    if (tally.raw !== raw) tally.text = syntax.decode((tally.raw = raw))
    return tally.text
  }

  /** One of its texts without the blanks around it, of which there may be megabytes. */
  trim(text: string): string {
    const { tally } = this
    if (tally.padded !== text) tally.trimmed = (tally.padded = text).trim()
    return tally.trimmed as string
  }

  /** A field for one piece of this one's value. */
  carve(values: Raw[], syntax: Syntax = this.syntax): Field {
    const piece = new Field(syntax, values, '', this.depth, this)
    piece.carved++
    return piece
  }
}

shareAcrossCopies('Field', Field)

import { BRACKET, stepEnd, stepName } from './keys.js'
import type { Syntax } from './syntax.js'

/** A multipart file, or a part that is no text in its charset, which has neither member. */
export interface Binary {
  readonly file?: File
  /** The content of a file that may stand for a field, such as a JSON blob. */
  readonly text?: string | undefined
}

/** One value as it was sent: escaped text, `null` for a bare `?flag`, or a binary part. */
export type Raw = string | null | Binary

export const UNDECODABLE: Binary = {}

/** A pair whose key goes on, from `at`, below the field that holds it. */
export interface DeeperPair {
  readonly key: string
  readonly at: number
  readonly value: Raw
}

/**
 * All that a source holds under one name. Nested keys are taken apart one level at a time and only
 * when a schema asks, so undeclared parameters cost nothing and cannot fail a request.
 */
export class Field {
  /** The values given under exactly this name. */
  values: Raw[]
  deeper: DeeperPair[] | undefined = undefined
  /** The bracketed items of a list, kept so that each member of a union sees the same objects. */
  items: Field[] | undefined = undefined
  /** The index as the client wrote it. */
  label: string | undefined = undefined
  /** How often this field was carved out of a value, with no step of a key to show for it. */
  carved = 0
  readonly syntax: Syntax
  #children: Map<string, Field> | undefined = undefined

  constructor(syntax: Syntax, values: Raw[] = []) {
    this.syntax = syntax
    this.values = values
  }

  /** Files a pair under the child `name`. The key goes on from `at`, unless it ends there. */
  add(name: string, value: Raw, key = '', at = 0): void {
    this.#children ??= new Map()
    const child = this.#children.get(name)
    if (child) child.take(value, key, at)
    else if (at === key.length) this.#children.set(name, new Field(this.syntax, [value]))
    else this.#children.set(name, new Field(this.syntax).take(value, key, at))
  }

  take(value: Raw, key: string, at: number): this {
    if (at === key.length) this.values.push(value)
    else if (this.deeper) this.deeper.push({ key, at, value })
    else this.deeper = [{ key, at, value }]
    return this
  }

  children(): Map<string, Field> {
    if (this.#children) return this.#children
    this.#children = new Map()
    for (const { key, at, value } of this.deeper ?? []) {
      const end = stepEnd(key, at)
      this.add(stepName(key, at, end), value, key, end)
    }
    return this.#children
  }

  child(name: string): Field | undefined {
    return this.children().get(name)
  }

  /** Whether this stands for a whole source, whose children are its parameters. */
  get isRoot(): boolean {
    return this.values.length === 0 && !this.deeper
  }

  /** Whether a key goes on in brackets. `a.b` may well be a name of its own, but `a[b]` is about `a`. */
  get hasBrackets(): boolean {
    return this.deeper?.some(isBracketed) ?? false
  }

  /** A field for one piece of this one's value. */
  carve(values: Raw[], syntax: Syntax = this.syntax): Field {
    const piece = new Field(syntax, values)
    piece.carved = this.carved + 1
    return piece
  }
}

export function isBracketed({ key, at }: DeeperPair): boolean {
  return key.charCodeAt(at) === BRACKET
}

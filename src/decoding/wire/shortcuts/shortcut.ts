// The fast path. It vouches for valid input to common schemas without a library's generic loops, and
// never says that anything is invalid: on any doubt the plain path runs and decides.
// It calls no user code, so a second attempt is never seen.

import type { Shape } from '../../../schema/shape.js'
import { Field, LONG_VALUE } from '../../../sources/field.js'
import type { Syntax } from '../../../sources/syntax.js'
import { fromDigits } from '../scalars/primitives.js'

export const DOUBT: unique symbol = Symbol()

/** Gives a schema's output, or `DOUBT`. */
export type FastRead<Input = unknown> = (input: Input) => unknown

/** What a shortcut knows of its schema, so that the usual input can be read without calling `general`. */
interface Known {
  /** That of a scalar. */
  readonly kind?: Shape['kind'] | undefined
  /** The entries of an object, the item of a list, or the values of a record. */
  readonly children?: readonly ShortEntry[] | Shortcut | { readonly rest: Shortcut } | undefined
  /** Reads decoded text. A string that is taken as it is has none. */
  readonly parse?: ((text: string, syntax: Syntax) => unknown) | undefined
  readonly check?: FastRead | undefined
}

export interface ShortEntry {
  readonly key: string
  readonly shape: Shape
  readonly shortcut: Shortcut
  /** What gives its value when its key is absent. With none, the output lacks the key too. */
  readonly ifAbsent: Shortcut | undefined
}

/** Whether a JSON value is what a scalar wants, with nothing to decode. */
export function isReady(value: unknown, kind: Known['kind']): boolean {
  if (typeof value === 'string') return kind === 'string'
  if (typeof value === 'number') return kind === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER
  return typeof value === 'boolean' && kind === 'boolean'
}

const then =
  (first: FastRead, second: FastRead): FastRead =>
  (input) => {
    const value = first(input)
    return value === DOUBT ? DOUBT : second(value)
  }

/** Most values are scalars, and a call through a closure costs more than reading one. So they are read from data. */
export class Shortcut {
  /** Takes any input. */
  readonly general: FastRead
  readonly kind: Known['kind']
  readonly children: Known['children']
  readonly parse: Known['parse']
  readonly check: Known['check']
  /** Those of an object with no wrapper or check around it. */
  readonly entries: readonly ShortEntry[] | undefined

  constructor(general: FastRead, known?: Known, entries?: readonly ShortEntry[]) {
    this.entries = entries
    this.general = general
    this.kind = known?.kind
    this.children = known?.children
    this.parse = known?.parse
    this.check = known?.check
  }

  /** Takes the same input as a decoder, and gives the schema's output or `DOUBT`. */
  read(input: unknown): unknown {
    const { kind } = this
    if (kind === undefined) return this.general(input)
    if (!(input instanceof Field)) {
      if (!isReady(input, kind)) return this.general(input)
      return this.check ? this.check(input) : input
    }
    const { values, syntax } = input
    const raw = values[0]
    // A long value is left to the field, which decodes it once for all the members of a union.
    const isAlone = values.length === 1 && !input.deeper && typeof raw === 'string' && raw.length < LONG_VALUE
    return isAlone && !(syntax.joinsRepeats && raw.includes(',')) ? this.readText(raw, syntax) : this.general(input)
  }

  /** Reads a scalar from one value that still has its escapes. */
  readText(raw: string, syntax: Syntax): unknown {
    const { kind } = this
    let value: unknown = kind === 'number' ? fromDigits(raw) : -1
    if (kind === 'boolean' && (raw === 'true' || raw === 'false')) value = raw === 'true'
    else if (value === -1) {
      const text = syntax.decode(raw)
      value = text === undefined ? DOUBT : this.parse ? this.parse(text, syntax) : text
    }
    return this.check && value !== DOUBT ? this.check(value) : value
  }

  /** The same, with a library's checks run on its output. */
  checkedBy(check: FastRead): Shortcut {
    return new Shortcut(then(this.general, check), { ...this, check: this.check ? then(this.check, check) : check })
  }

  /** The same inside a wrapper, which has its own answer to `undefined`, to `null`, or to both. */
  orAbsent(isAbsent: (input: unknown) => boolean, ifAbsent: FastRead): Shortcut {
    const { general } = this
    return new Shortcut((input) => (isAbsent(input) ? ifAbsent(input) : general(input)), this)
  }
}

export const doubt: FastRead = () => DOUBT

/** Stands in for a part of a schema that has no fast path. */
export const DOUBTFUL: Shortcut = /* @__PURE__ */ new Shortcut(doubt)

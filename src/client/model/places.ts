// A union can put several types at one place of a value, and the client has to go by what is true of them all.

import { remember } from '../../decoding/memo.js'
import { ANYTHING } from '../../schema/shape.js'
import { formsOf } from './forms.js'
import { type Tagging, taggingOf } from './tags.js'
import { identityOf, isList, isObject, type Reader, type Type, unionOf } from './type.js'

/** What lies inside a value of unknown type. The server passes it on as it comes, blank or not. */
const INSIDE: Type = { kind: 'unknown', readers: [{ shape: { ...ANYTHING, blank: true }, rules: {} }] }

/** Stands for every key that no form declares, and for every item past the places of the tuples. */
export const OTHER_KEYS: unique symbol = Symbol()
export const OTHER_ITEMS: number = Number.POSITIVE_INFINITY

export type Key = string | number | typeof OTHER_KEYS

function typeAt(form: Type, key: Key): Type | undefined {
  if (form.kind === 'unknown') return INSIDE
  if (typeof key === 'number') return isList(form) ? (form.places[key] ?? form.rest) : undefined
  return isObject(form) ? (form.entries.find((entry) => entry.key === key)?.type ?? form.rest) : undefined
}

const places = new WeakMap<Type, Map<string, Place>>()

/** One place in a value, with every type that may stand there. */
export class Place {
  readonly types: readonly Type[]
  readonly forms: readonly Type[]
  readonly readers: readonly Reader[]
  readonly tagging: Tagging | undefined

  private constructor(types: readonly Type[]) {
    this.types = types
    this.forms = [...new Set(types.flatMap(formsOf))]
    this.readers = types.flatMap(({ readers }) => readers ?? [])
    this.tagging = taggingOf(this.forms)
  }

  /** The same types give the same place, so a type that holds itself has only so many. */
  static of(...types: readonly Type[]): Place {
    const distinct = [...new Set(types)]
    const known = remember(places, distinct[0] ?? INSIDE, () => new Map<string, Place>())
    return remember(known, identityOf(...distinct), () => new Place(distinct))
  }

  /** Its types as one. */
  get type(): Type {
    return { ...unionOf(this.types), readers: this.readers }
  }

  /** The keys that its objects declare. */
  get keys(): string[] {
    return [...new Set(this.forms.filter(isObject).flatMap(({ entries }) => entries.map(({ key }) => key)))]
  }

  /** How many places its longest tuple has. */
  get length(): number {
    return Math.max(0, ...this.forms.filter(isList).map((list) => list.places.length))
  }

  at(key: Key): Place {
    return Place.of(...this.forms.flatMap((form) => typeAt(form, key) ?? []))
  }

  /** What is left of it for a value whose tags are those of `form`. */
  caseOf(form: Type): Place {
    const chosen = this.tagging?.cases.find(({ forms }) => forms.includes(form))
    return chosen ? Place.of(...chosen.forms).caseOf(form) : this
  }
}

import { remember } from '../../decoding/memo.js'
import { freeName } from '../../openapi/names.js'
import { childrenOf, isSketch, type Sketch } from '../slots/graph.js'
import { braced, bracketed, identifier, literal, propertyName } from './text.js'

/** A slot that is longer than this gets a name, so that a schema in many places does not fill the file. */
const LONGEST = 400

const saysAnything = ({ own }: Sketch): boolean => Object.values(own).some((value) => value !== undefined)

/** Whether a slot, or any in it, asks for special care. */
function isNeeded(root: Sketch): boolean {
  const reached = new Set([root])
  for (const sketch of reached) {
    if (saysAnything(sketch)) return true
    for (const child of childrenOf(sketch)) reached.add(child)
  }
  return false
}

/** Writes the table. It leaves out every slot that says nothing. */
export class TablePrinter {
  /** The declarations of the slots that have names, each after those that it uses. */
  readonly constants: string[] = []
  readonly #typeOf: (sketch: Sketch) => string
  readonly #needed = new Map<Sketch, boolean>()
  readonly #texts = new Map<Sketch, string>()
  /** The slots that are being written, with their names if they have turned out to hold themselves. */
  readonly #open = new Map<Sketch, string | undefined>()
  readonly #byText = new Map<string, string>()
  readonly #taken = ['connect', 'connector']

  constructor(typeOf: (sketch: Sketch) => string) {
    this.#typeOf = typeOf
  }

  /** Of an object it leaves out the members that say nothing. Of a `Map` it writes them all. */
  print(value: unknown): string {
    if (value instanceof RegExp || typeof value !== 'object') return literal(value)
    if (Array.isArray(value)) return bracketed(value.map((item) => this.print(item)))
    if (value instanceof Map) return this.#entries([...value])
    if (isSketch(value)) return this.#link(value)
    const entries = Object.entries(value as object).filter(([, member]) => this.#isSaid(member))
    return this.#entries(entries)
  }

  #entries(entries: readonly (readonly [string, unknown])[]): string {
    // Without the brackets, it would set the object's prototype.
    const nameOf = (key: string): string => (key === '__proto__' ? `['${key}']` : propertyName(key))
    return braced(
      entries.map(([key, member]) => `${nameOf(key)}: ${this.print(member)}`),
      ',',
    )
  }

  #isSaid(value: unknown): boolean {
    return isSketch(value) ? remember(this.#needed, value, () => isNeeded(value)) : value !== undefined
  }

  #slot({ own, keys = {}, rest, places = [], items, tag, cases = [] }: Sketch): string {
    const isSaid = (slot: Sketch | undefined): boolean => this.#isSaid(slot)
    // A key or a place that is left out would get the slot of the others.
    const keyed = Object.entries(keys).filter(([, slot]) => isSaid(slot) || isSaid(rest))
    const tagged = cases.filter(([, slot]) => isSaid(slot))
    return this.print({
      ...own,
      keys: keyed.length ? new Map(keyed) : undefined,
      rest,
      places: places.length && [...places, items].some(isSaid) ? places : undefined,
      items,
      ...(tagged.length && { tag, cases: tagged }),
    })
  }

  #newName({ verb, name = 'value' }: Sketch): string {
    const free = freeName(verb + identifier(name), this.#taken)
    this.#taken.push(free)
    return free
  }

  #link(sketch: Sketch): string {
    if (!this.#isSaid(sketch)) return '{}'
    if (this.#open.has(sketch)) {
      this.#open.set(sketch, this.#open.get(sketch) ?? this.#newName(sketch))
      return `() => ${this.#open.get(sketch)}`
    }
    return remember(this.#texts, sketch, () => {
      this.#open.set(sketch, undefined)
      const text = this.#slot(sketch)
      const own = this.#open.get(sketch)
      this.#open.delete(sketch)
      if (!own && !sketch.name && text.length <= LONGEST) return text
      const declare = (name: string): string => {
        this.constants.push(`const ${name}: ${this.#typeOf(sketch)} = ${text}`)
        return name
      }
      return own ? declare(own) : remember(this.#byText, sketch.verb + text, () => declare(this.#newName(sketch)))
    })
  }
}

import { childrenOf, optionsOf } from '../../responses/structure.js'
import { coreOf, peek, type Schema } from '../../valibot/schema.js'

/** For a function whose schemas differ at every level. */
const MAX_DEPTH = 8

/** A schema's types and names, down to its lazy schemas. */
function outlineOf(schema: Schema): string {
  const core = coreOf(schema)
  return `${core.type}(${Object.keys(core.entries ?? {})}:${(optionsOf(core) ?? childrenOf(core)).map(outlineOf)})`
}

/** Follows lazy schemas, and stops where a function goes on building new ones. */
export class LazyTargets {
  /** A getter may build its schema anew on each call. The first one stands for them all. */
  readonly #targets: Map<unknown, Schema | undefined>
  /** The newly built schemas that are being written, outermost first. */
  readonly #open: Schema[] = []

  constructor(shared?: LazyTargets) {
    this.#targets = shared ? shared.#targets : new Map()
  }

  /** Gives `undefined` where the getter needs its input, is asynchronous or never ends. */
  follow<T>(lazy: Schema, write: (target: Schema) => T): T | undefined {
    if (!this.#targets.has(lazy.getter)) this.#targets.set(lazy.getter, peek(lazy))
    const target = this.#targets.get(lazy.getter)
    if (!target) return undefined
    if (this.#open.includes(target) || peek(lazy) === target) return write(target)

    const outline = outlineOf(target)
    const alike = this.#open.filter((other) => outlineOf(other) === outline)
    if (alike.length > 1 || this.#open.length >= MAX_DEPTH) return undefined
    this.#open.push(target)
    const written = write(target)
    this.#open.pop()
    return written
  }
}

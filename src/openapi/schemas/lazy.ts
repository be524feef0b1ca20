import { remember } from '../../decoding/memo.js'
import type { Outline, OutlineOf } from '../../schema/outline/outline.js'
import { childrenOf, coreOf, membersOf } from '../../schema/outline/walk.js'

/** For a function whose schemas differ at every level. */
const MAX_DEPTH = 8

/** A schema's types and names, down to its lazy schemas. */
function sketchOf(outline: Outline): string {
  const core = coreOf(outline)
  const names = core.kind === 'object' ? core.entries.map(([name]) => name) : []
  return `${core.kind}(${names}:${(membersOf(core) ?? childrenOf(core)).map(sketchOf)})`
}

/** Follows lazy schemas, and stops where a function goes on building new ones. */
export class LazyTargets {
  /** A getter may build its schema anew on each call. The first one stands for them all. */
  readonly #targets: Map<unknown, Outline | undefined>
  /** The newly built schemas that are being written, outermost first. */
  readonly #open: Outline[] = []

  constructor(shared?: LazyTargets) {
    this.#targets = shared ? shared.#targets : new Map()
  }

  /** Gives `undefined` where the getter needs its input, is asynchronous or never ends. */
  follow<T>(lazy: OutlineOf<'lazy'>, write: (target: Outline) => T): T | undefined {
    const target = remember(this.#targets, lazy.getter, lazy.target)
    if (!target) return undefined
    if (this.#open.includes(target) || lazy.target() === target) return write(target)

    const sketch = sketchOf(target)
    const alike = this.#open.filter((other) => sketchOf(other) === sketch)
    if (alike.length > 1 || this.#open.length >= MAX_DEPTH) return undefined
    this.#open.push(target)
    const written = write(target)
    this.#open.pop()
    return written
  }
}

import { remember } from '../../decoding/memo.js'
import type { Outline, OutlineOf } from '../../schema/outline/outline.js'
import { childrenOf } from '../../schema/outline/walk.js'

/** A function can build lazy schemas without end. */
const MAX_GETTERS = 500

const SCALARS = ['string', 'number', 'bigint', 'boolean', 'date', 'file', 'null', 'undefined', 'never', 'choice']

export const isScalar = ({ kind }: Outline): boolean => SCALARS.includes(kind)

/** One look at a schema. It asks each lazy getter once, so that a recursive schema leads back to what was seen. */
export class Survey {
  readonly #targets = new Map<object, Outline | undefined>()
  readonly #onEarly: (() => void) | undefined

  /** With `onEarly`, a getter that cannot answer yet is reported and passed over. Otherwise it counts as unreadable. */
  constructor(onEarly?: () => void) {
    this.#onEarly = onEarly
  }

  /** The schemas that this one hands its value on to, if it does no more than that. */
  delegatesOf(outline: Outline): readonly Outline[] | undefined {
    if ('inner' in outline) return [outline.inner]
    if ('members' in outline) return outline.members
    return outline.kind === 'lazy' ? this.#targetsOf(outline) : undefined
  }

  /** A schema, and every schema inside it. */
  within(root: Outline): Outline[] {
    const found = new Set([root])
    for (const outline of found) {
      for (const inner of this.delegatesOf(outline) ?? childrenOf(outline)) found.add(inner)
      for (const step of outline.steps) if (step.kind === 'schema') found.add(step.outline)
    }
    return [...found]
  }

  /** Whether a schema is known to keep, at every depth, only the members that it names. */
  isClosed(root: Outline): boolean {
    return this.within(root).every((outline) => {
      if (outline.kind === 'object') return outline.rest === 'drop' || outline.rest === 'refuse'
      if (outline.kind === 'tuple') return outline.rest !== 'copy'
      return outline.kind === 'list' || isScalar(outline) || this.delegatesOf(outline) !== undefined
    })
  }

  #targetsOf(lazy: OutlineOf<'lazy'>): Outline[] | undefined {
    const targets = this.#targets
    const target = targets.size < MAX_GETTERS ? remember(targets, lazy.getter, lazy.target) : targets.get(lazy.getter)
    if (target) return [target]
    if (!this.#onEarly || !lazy.isEarly()) return undefined
    this.#onEarly()
    return []
  }
}

import type { KeptValues } from '../../binding/exchange.js'
import type { Extractor } from '../../binding/extractor.js'

/** Whether an extractor's value is made from that of `source`. */
const reads = ({ spec = {} }: Extractor, source: Extractor): boolean =>
  Object.values(spec).some((input) => input === source || reads(input, source))

/** What a request's keys, providers and filters have given. */
export class Values implements KeptValues {
  readonly #kept = new Map<Extractor, unknown>()
  #overridden: Set<Extractor> | undefined = undefined

  has(source: Extractor): boolean {
    return this.#kept.has(source)
  }

  get(source: Extractor): unknown {
    return this.#kept.get(source)
  }

  set(source: Extractor, value: unknown): void {
    this.#kept.set(source, value)
  }

  sources(): Iterable<Extractor> {
    return this.#kept.keys()
  }

  isOverridden(source: Extractor): boolean {
    return this.#overridden?.has(source) ?? false
  }

  /** Sets a value for good. If two overrides name one source, the first wins. */
  override(source: Extractor, value: unknown): void {
    if (!this.isOverridden(source)) this.set(source, value)
    this.#overridden = (this.#overridden ?? new Set()).add(source)
  }

  /**
   * Drops a provider's value, and every value that was made from it, so that a retry does not get a
   * transaction that has ended. A key keeps its value until its filter runs again. Overridden values stay.
   */
  forget(source: Extractor): void {
    if (this.isOverridden(source)) return
    for (const kept of this.#kept.keys()) {
      const isStale = kept === source ? source.kind !== 'key' : reads(kept, source)
      if (isStale && !this.isOverridden(kept)) this.#kept.delete(kept)
    }
  }
}

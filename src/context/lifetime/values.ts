import type { KeptValues } from '../../binding/exchange.js'
import type { Extractor } from '../../binding/extractor.js'

interface Kept {
  readonly source: Extractor
  value: unknown
  earlier: Kept | undefined
}

/** Whether an extractor's value is made from that of `source`. */
const reads = ({ spec = {} }: Extractor, source: Extractor): boolean =>
  Object.values(spec).some((input) => input === source || reads(input, source))

/** What a request's keys, providers and filters have given. There are few, so a list is cheaper to make than a `Map`. */
export class Values implements KeptValues {
  #latest: Kept | undefined = undefined
  #overridden: Set<Extractor> | undefined = undefined

  has(source: Extractor): boolean {
    return this.#find(source) !== undefined
  }

  get(source: Extractor): unknown {
    return this.#find(source)?.value
  }

  set(source: Extractor, value: unknown): void {
    const kept = this.#find(source)
    if (kept) kept.value = value
    else this.#latest = { source, value, earlier: this.#latest }
  }

  *sources(): Iterable<Extractor> {
    for (let kept = this.#latest; kept; kept = kept.earlier) yield kept.source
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
    let later: Kept | undefined
    for (let kept = this.#latest; kept; kept = kept.earlier) {
      const isStale = kept.source === source ? source.kind !== 'key' : reads(kept.source, source)
      if (!isStale || this.isOverridden(kept.source)) later = kept
      else if (later) later.earlier = kept.earlier
      else this.#latest = kept.earlier
    }
  }

  #find(source: Extractor): Kept | undefined {
    let kept = this.#latest
    while (kept && kept.source !== source) kept = kept.earlier
    return kept
  }
}

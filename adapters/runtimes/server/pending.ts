/** Counts work that is under way. */
export class Pending {
  #count = 0
  readonly #onIdle: (() => void)[] = []

  begin(): void {
    this.#count++
  }

  readonly end = (): void => {
    if (--this.#count > 0 || !this.#onIdle.length) return
    for (const wake of this.#onIdle.splice(0)) wake()
  }

  add(work: Promise<unknown>): void {
    this.begin()
    work.then(this.end, this.end)
  }

  /** Settles when all work has, even that which is added meanwhile. */
  async idle(): Promise<void> {
    while (this.#count > 0) await new Promise<void>((wake) => this.#onIdle.push(wake))
  }
}

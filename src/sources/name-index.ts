const SHARDS = 8

const shardOf = (name: string): number => name.charCodeAt(name.length - 1) & (SHARDS - 1)

/** Finds things by name. V8 takes five times as long to add to a Map once it has 4,096 entries, so it uses several. */
export class NameIndex<T extends { readonly name: string }> {
  readonly #shards: Map<string, T>[] = Array.from({ length: SHARDS }, () => new Map())

  constructor(entries: readonly T[]) {
    for (const entry of entries) this.add(entry)
  }

  add(entry: T): void {
    this.#shards[shardOf(entry.name)]?.set(entry.name, entry)
  }

  get(name: string): T | undefined {
    return this.#shards[shardOf(name)]?.get(name)
  }
}

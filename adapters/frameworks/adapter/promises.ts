/** Hosts look for promises in plain data alone. An instance of a class may lead anywhere, such as to a database. */
export function membersOf(value: object): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) return value.values()
  const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value))
  // `data()` of React Router and `fail()` of SvelteKit keep their value in `data`.
  return isPlain ? Object.values(value) : [Object.getOwnPropertyDescriptor(value, 'data')?.value]
}

/**
 * Waits for the promises that a host streams to the page after the rest of a result, and for those that
 * they give in turn. It rejects if one did, but not before all are done. With none, it gives `undefined`.
 */
export function promisesIn(result: unknown, seen: Set<unknown> = new Set()): Promise<void> | undefined {
  const waits: PromiseLike<unknown>[] = []
  const values = [result]
  for (const value of values) {
    if (typeof value !== 'object' || !value || seen.has(value)) continue
    seen.add(value)
    // Only a real promise: calling `then` of a query builder would run its query again.
    if (value instanceof Promise) waits.push(value.then((inner) => promisesIn(inner, seen)))
    else for (const member of membersOf(value)) values.push(member)
  }
  return waits.length ? Promise.allSettled(waits).then(() => Promise.all(waits).then(() => {})) : undefined
}

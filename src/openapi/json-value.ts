function replace(_: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value)
  if (value instanceof Set) return [...value]
  const isUnwritable = typeof value === 'number' ? !Number.isFinite(value) : value instanceof Blob
  if (isUnwritable) throw new TypeError('JSON has no such value.')
  return value
}

/** A copy of a value as a client would write it in JSON, or `undefined` where it cannot. */
export function jsonValue(value: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(value, replace))
  } catch {
    return undefined
  }
}

export const isSameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

/** The values without repeats. Two are the same if their JSON is. */
export function distinctValues<T>(values: readonly T[]): T[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()]
}

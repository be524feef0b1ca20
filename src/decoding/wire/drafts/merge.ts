import { type Entries, isEntries } from '../objects/decoder.js'

function isRecord(value: unknown): value is Entries {
  return isEntries(value) && (Object.getPrototypeOf(value) ?? Object.prototype) === Object.prototype
}

/**
 * Joins what two members of an intersection made of one input. The member that declares a key wins. If
 * both or neither do, a decoded value wins over text, and a set over a list.
 */
export function merge(a: unknown, b: unknown, ownA: readonly string[] = [], ownB: readonly string[] = []): unknown {
  if (a === b) return a
  if (Array.isArray(a) && Array.isArray(b) && a.length === b.length) return a.map((item, at) => merge(item, b[at]))
  if (!isRecord(a) || !isRecord(b)) return typeof a === 'string' || b instanceof Set ? b : a
  const merged = { ...a, ...b }
  for (const key of Object.keys(a)) {
    if (!Object.hasOwn(b, key)) continue
    const [inA, inB] = [ownA.includes(key), ownB.includes(key)]
    merged[key] = inA === inB ? merge(a[key], b[key]) : inA ? a[key] : b[key]
  }
  return merged
}

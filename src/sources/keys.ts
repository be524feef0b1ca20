/** A key taken apart: `columns[0].search` has the names `columns`, `0` and `search`. */
export interface Key {
  readonly names: readonly string[]
  /** True at each name that a dot led to, where there is any. */
  readonly dotted: readonly boolean[] | undefined
}

export const isWordCode = (code: number): boolean =>
  (code > 96 && code < 123) || (code > 47 && code < 58) || (code > 64 && code < 91) || code === 95

/** Where the next dot or opening bracket is, or else the key's end. */
function stepAfter(key: string, at: number): number {
  for (let code: number; ++at < key.length && (code = key.charCodeAt(at)) !== 46 && code !== 91; );
  return at
}

/**
 * Takes apart a decoded key. A malformed one, such as `a[b` or `a[b]c`, is a single name. It stops one level
 * past `maxDepth`, since no schema is shown such a key.
 */
export function splitKey(key: string, maxDepth = Number.POSITIVE_INFINITY): Key {
  let at = stepAfter(key, 0)
  const names = [key.slice(0, at)]
  let dotted: boolean[] | undefined
  while (at < key.length && names.length < maxDepth + 2) {
    const isDot = key[at] === '.'
    const end = isDot ? stepAfter(key, at) : key[at] === '[' ? key.indexOf(']', at) : -1
    if (end < 0) return { names: [key], dotted: undefined }
    if (isDot) (dotted ??= [])[names.length] = true
    names.push(key.slice(at + 1, end))
    at = isDot ? end : end + 1
  }
  return { names, dotted }
}

/** Writes the steps of a key again, from the name at `depth` on. */
export function stepsFrom({ names, dotted }: Key, depth: number): string {
  let steps = ''
  for (let at = depth; at < names.length; at++) steps += dotted?.[at] ? `.${names[at]}` : `[${names[at]}]`
  return steps
}

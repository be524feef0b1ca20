// A nested key is a name and then steps: `columns`, `[0]`, `.search`, `[value]`.

export const BRACKET = 91
export const DOT = 46

/** Where the name or dotted step that starts at `from` ends. A bracket never closed is plain text. */
export function nameEnd(key: string, from: number): number {
  for (let at = from + 1; at < key.length; at++) {
    const code = key.charCodeAt(at)
    if (code === DOT) return at
    if (code === BRACKET) return key.includes(']', at) ? at : key.length
  }
  return key.length
}

/** Where the step that starts at `at` ends. */
export function stepEnd(key: string, at: number): number {
  if (key.charCodeAt(at) === DOT) return nameEnd(key, at)
  const end = key.indexOf(']', at) + 1
  const next = key.charCodeAt(end)
  return end > 0 && (next === BRACKET || next === DOT) ? end : key.length
}

/** The name inside a step. A malformed step is its own name, so it matches nothing declared. */
export function stepName(key: string, at: number, end: number): string {
  if (key.charCodeAt(at) === DOT) return key.slice(at + 1, end)
  return key.indexOf(']', at) === end - 1 ? key.slice(at + 1, end - 1) : key.slice(at, end)
}

/** The names along a key, up to `most` of them. */
export function splitKey(key: string, most: number = Number.POSITIVE_INFINITY): string[] {
  let at = nameEnd(key, 0)
  const names = [key.slice(0, at)]
  while (at < key.length && names.length < most) {
    const end = stepEnd(key, at)
    names.push(stepName(key, at, end))
    at = end
  }
  return names
}

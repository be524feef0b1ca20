const OPEN = 91
const CLOSE = 93
const DOT = 46
const PERCENT_SIGN = 37
const PLUS = 43

/** A key taken apart: `columns[0].search` has the names `columns`, `0` and `search`. */
export interface Key {
  readonly names: readonly string[]
  /** True at each name that a dot led to, where there is any. */
  readonly dotted: readonly boolean[] | undefined
}

/** Whether a key with this character needs more than slicing. */
export const isSpecial = (code: number): boolean =>
  code === OPEN || code === DOT || code === PERCENT_SIGN || code === PLUS

/** The bracket that the escape at `at` stands for, or 0. */
function escapedBracket(text: string, at: number): number {
  const letter = text.charCodeAt(at + 1) === 53 ? text.charCodeAt(at + 2) : 0
  return letter === 66 || letter === 98 ? OPEN : letter === 68 || letter === 100 ? CLOSE : 0
}

/**
 * Takes apart the key from `start` to `end`. Gives `undefined` for a malformed one. With `isEscaped`
 * it reads `%5B` and `%5D` in place, which spares decoding most keys, and gives up at other escapes.
 */
export function scanKey(
  text: string,
  start: number,
  end: number,
  isEscaped: boolean,
  plainUntil: number = start,
): Key | undefined {
  // Engines reserve far more than four places for an array that grows from nothing.
  const names = ['', '', '', '']
  let count = 0
  let dotted: boolean[] | undefined
  let from = start
  let isInside = false
  // Just after `]`, where only another step may start.
  let isClosed = false
  for (let at = plainUntil; at < end; at++) {
    let code = text.charCodeAt(at)
    // Lower-case letters, which most of a key is, come after every character that matters here.
    if (code > CLOSE) continue
    let next = at + 1
    if (isEscaped && (code === PERCENT_SIGN || code === PLUS)) {
      code = code === PLUS ? 0 : escapedBracket(text, at)
      if (code !== (isInside ? CLOSE : OPEN) || at === start) return undefined
      next = at + 3
    }
    if (isInside ? code !== CLOSE : (code !== OPEN && code !== DOT) || at === start) continue
    if (isClosed && at !== from) return undefined
    if (!isClosed) names[count++] = text.slice(from, at)
    if (code === DOT) (dotted ??= [])[count] = true
    isInside = code === OPEN
    isClosed = code === CLOSE
    from = next
    at = next - 1
  }
  if (isInside || (isClosed && from < end)) return undefined
  if (!isClosed) names[count++] = text.slice(from, end)
  while (names.length > count) names.pop()
  return { names, dotted }
}

/** Takes apart a decoded key. A malformed one, such as `a[b`, is a single name. */
export function splitKey(key: string): Key {
  return scanKey(key, 0, key.length, false) ?? { names: [key], dotted: undefined }
}

/** Writes the steps of a key again, from the name at `depth` on. */
export function stepsFrom({ names, dotted }: Key, depth: number): string {
  return names.map((name, at) => (at < depth ? '' : dotted?.[at] ? `.${name}` : `[${name}]`)).join('')
}

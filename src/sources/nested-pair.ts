import { MAX_DEPTH } from '../limits.js'
import type { Pair } from './field.js'
import { isWordCode } from './keys.js'

export const EQUALS = 61

/** The length of the bracket that begins with `code` at `at`, which is 3 if it is escaped, or 0 where there is none. */
function bracketAt(text: string, at: number, code: number, bracket: 91 | 93): number {
  if (code !== 37) return code === bracket ? 1 : 0
  // `%5B` and `%5D` end in the letters that lie 25 before `[` and `]`.
  return text.charCodeAt(at + 1) === 53 && text.charCodeAt(at + 2) === bracket - 25 ? 3 : 0
}

/** The fast path for a key of words, dots and brackets: reads it with no decoding. Its first name ends at `at`. */
export function scanNestedPair(text: string, start: number, at: number, end: number): Pair | undefined {
  if (at === start) return undefined
  // Most keys fit in this. An array that has to grow takes room for about twenty names.
  const names = [text.slice(start, at), '', '', '']
  let count = 1
  let dotted: boolean[] | undefined
  for (let code: number; at < end && (code = text.charCodeAt(at)) !== EQUALS; ) {
    if (count > MAX_DEPTH) return undefined
    const isDot = code === 46
    const from = at + (isDot ? 1 : bracketAt(text, at, code, 91))
    let to = from
    while (to < end && isWordCode((code = text.charCodeAt(to)))) to++
    const closer = isDot || to === end ? 0 : bracketAt(text, to, code, 93)
    if (isDot) (dotted ??= [])[count] = true
    else if (from === at || !closer) return undefined
    names[count++] = text.slice(from, to)
    at = to + closer
  }
  while (names.length > count) names.pop()
  return { names, dotted, value: at < end ? text.slice(at + 1, end) : null }
}

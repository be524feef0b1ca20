/** A key taken apart: `columns[0].search` has the names `columns`, `0` and `search`. */
export interface Key {
  readonly names: readonly string[]
  /** True at each name that a dot led to, where there is any. */
  readonly dotted: readonly boolean[] | undefined
}

/** Whether a key with this character needs more than slicing: `[`, `.`, `%` or `+`. */
export const isSpecial = (code: number): boolean => code === 91 || code === 46 || code === 37 || code === 43

/** A word and up to three more in brackets, escaped or not. */
const COMMON = /(\w+)(?:\[|%5B)(\w*)(?:\]|%5D)(?:(?:\[|%5B)(\w*)(?:\]|%5D))?(?:(?:\[|%5B)(\w*)(?:\]|%5D))?/y

/** The fast path: takes apart a key of the usual form where it stands, with no decoding. */
export function scanKey(text: string, start: number, end: number): Key | undefined {
  COMMON.lastIndex = start
  const match = COMMON.exec(text)
  if (!match || COMMON.lastIndex !== end) return undefined
  return { names: match.slice(1, match[3] === undefined ? 3 : match[4] === undefined ? 4 : 5), dotted: undefined }
}

/** Takes apart a decoded key. A malformed one, such as `a[b` or `a[b]c`, is a single name. */
export function splitKey(key: string): Key {
  const step = /\[([^\]]*)\]|\.([^.[]*)/y
  step.lastIndex = key.slice(1).search(/[.[]/) + 1 || key.length
  const names = [key.slice(0, step.lastIndex)]
  let dotted: boolean[] | undefined
  while (step.lastIndex < key.length) {
    const [, bracketed, afterDot] = step.exec(key) ?? []
    if (afterDot !== undefined) (dotted ??= [])[names.length] = true
    const name = bracketed ?? afterDot
    if (name === undefined) return { names: [key], dotted: undefined }
    names.push(name)
  }
  return { names, dotted }
}

/** Writes the steps of a key again, from the name at `depth` on. */
export function stepsFrom({ names, dotted }: Key, depth: number): string {
  return names.map((name, at) => (at < depth ? '' : dotted?.[at] ? `.${name}` : `[${name}]`)).join('')
}

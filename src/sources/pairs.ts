import { Field, type Pair, type Raw, UNDECODABLE } from './field.js'
import { splitKey } from './keys.js'
import { EQUALS, scanNestedPair } from './nested-pair.js'
import type { Syntax } from './syntax.js'

/** The `name=value` pairs of a query, form or matrix segment. */
export interface Pairs {
  readonly root: Field
  /** How many there are. The scan stops at one past its limit. */
  readonly count: number
}

/** A bare `ids[]` is how qs writes an empty list, so it is a blank and no flag. */
function filePair(root: Field, pair: Pair): void {
  root.file(pair.value === null && pair.names.at(-1) === '' ? { ...pair, value: '' } : pair)
}

/** Files a pair whose key is decoded already. */
export function addPair(root: Field, key: string, value: Raw, maxDepth?: number): void {
  const { names, dotted } = splitKey(key, maxDepth)
  filePair(root, { names, dotted, value })
}

/** `=` ends a key. After `[`, `.`, `%` or `+`, it needs more than slicing. */
const endsPlainName = (code: number): boolean =>
  code <= 91 && (code === EQUALS || code === 91 || code === 46 || code === 37 || code === 43)

function addEscapedPair(root: Field, pair: string, maxDepth?: number): void {
  const equals = pair.indexOf('=')
  const escaped = equals < 0 ? pair : pair.slice(0, equals)
  const key = root.syntax.decode(escaped)
  if (key === undefined) addPair(root, escaped, UNDECODABLE, maxDepth)
  else addPair(root, key, equals < 0 ? null : pair.slice(equals + 1), maxDepth)
}

/** Finds the pairs in one pass from `start`. Values stay escaped until a schema asks for them. */
export function scanPairs(
  text: string,
  start: number,
  separator: string,
  syntax: Syntax,
  limit: number,
  maxDepth?: number,
): Pairs {
  const root = new Field(syntax)
  let count = 0
  for (let end: number; start < text.length; start = end + 1) {
    end = text.indexOf(separator, start)
    if (end < 0) end = text.length
    if (end === start) continue
    if (++count > limit) break

    let at = start
    while (at < end && !endsPlainName(text.charCodeAt(at))) at++
    if (at === end || text.charCodeAt(at) === EQUALS) {
      root.add(text.slice(start, at), at < end ? text.slice(at + 1, end) : null)
      continue
    }
    // In a legacy charset, a bracket's byte can be half of another character.
    const pair = syntax.encoding === 'UTF-8' && scanNestedPair(text, start, at, end)
    if (pair) filePair(root, pair)
    else addEscapedPair(root, text.slice(start, end), maxDepth)
  }
  return { root, count }
}

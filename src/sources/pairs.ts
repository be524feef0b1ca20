import { Field, type Raw, UNDECODABLE } from './field.js'
import { BRACKET, DOT, nameEnd } from './keys.js'
import type { Syntax } from './syntax.js'

const EQUALS = 61
const PERCENT_SIGN = 37
const PLUS = 43

/** The `name=value` pairs of a query, form or matrix segment. */
export interface Pairs {
  readonly root: Field
  /** How many there are. The scan stops at one past its limit. */
  readonly count: number
}

/** Files a pair whose key is decoded already. */
export function addPair(root: Field, key: string, value: Raw): void {
  const at = nameEnd(key, 0)
  root.add(key.slice(0, at), value, key, at)
}

/** Finds the pairs in one pass from `start`. Values stay escaped until a schema asks for them. */
export function scanPairs(text: string, start: number, separator: string, syntax: Syntax, limit: number): Pairs {
  const root = new Field(syntax)
  let count = 0
  for (let end: number; start < text.length; start = end + 1) {
    end = text.indexOf(separator, start)
    if (end < 0) end = text.length
    if (end === start) continue
    if (++count > limit) break

    let isPlain = true
    let equals = start
    for (; equals < end; equals++) {
      const code = text.charCodeAt(equals)
      if (code === EQUALS) break
      if (code === PERCENT_SIGN || code === PLUS || code === BRACKET || code === DOT) isPlain = false
    }
    const rawKey = text.slice(start, equals)
    const value = equals < end ? text.slice(equals + 1, end) : null
    if (isPlain) {
      root.add(rawKey, value)
    } else {
      const key = syntax.decode(rawKey)
      addPair(root, key ?? rawKey, key === undefined ? UNDECODABLE : value)
    }
  }
  return { root, count }
}

import { Field, type Raw, UNDECODABLE } from './field.js'
import { isSpecial, scanKey, splitKey } from './keys.js'
import type { Syntax } from './syntax.js'

/** The `name=value` pairs of a query, form or matrix segment. */
export interface Pairs {
  readonly root: Field
  /** How many there are. The scan stops at one past its limit. */
  readonly count: number
}

/** Files a pair whose key is decoded already. */
export function addPair(root: Field, key: string, value: Raw): void {
  root.file({ key: splitKey(key), value })
}

function find(text: string, character: string, from: number): number {
  const at = text.indexOf(character, from)
  return at < 0 ? text.length : at
}

/** Finds the pairs in one pass from `start`. Values stay escaped until a schema asks for them. */
export function scanPairs(text: string, start: number, separator: string, syntax: Syntax, limit: number): Pairs {
  const root = new Field(syntax)
  let count = 0
  // It may lie in a later pair, and is then kept: a run of bare keys must not search the rest each time.
  let equals = -1
  for (let end: number; start < text.length; start = end + 1) {
    end = find(text, separator, start)
    if (end === start) continue
    if (++count > limit) break
    if (equals < start) equals = find(text, '=', start)
    const keyEnd = Math.min(equals, end)
    const value = equals < end ? text.slice(equals + 1, end) : null

    let at = start
    while (at < keyEnd && !isSpecial(text.charCodeAt(at))) at++
    if (at === keyEnd) {
      root.add(text.slice(start, keyEnd), value)
      continue
    }
    // In a legacy charset, a bracket's byte can be half of another character.
    const key = syntax.encoding === 'UTF-8' && scanKey(text, start, keyEnd)
    if (key) {
      root.file({ key, value })
      continue
    }
    const rawKey = text.slice(start, keyEnd)
    const decoded = syntax.decode(rawKey)
    addPair(root, decoded ?? rawKey, decoded === undefined ? UNDECODABLE : value)
  }
  return { root, count }
}

// The fast path for what `JSON.parse` has just made. Nobody else holds that value, so a list or an object that is
// already what its schema would give is handed on, and not copied. The input itself is never changed.

import { SKIPPED_KEYS } from './containers.js'
import { DOUBT, isReady, Shortcut, type ShortEntry } from './shortcut.js'

type Members = Record<string, unknown>

function readList(item: Shortcut, input: unknown[]): unknown {
  let output = input
  for (let at = 0; at < input.length; at++) {
    const given = input[at]
    const value = readParsed(item, given)
    if (value === given) continue
    if (value === DOUBT) return DOUBT
    if (output === input) output = input.slice()
    output[at] = value
  }
  return output
}

/** Builds an object anew, in the order of its entries. Those before `from` are in `done`, or are absent. */
function rebuilt(entries: readonly ShortEntry[], done: Members, from: number): unknown {
  const output: Members = {}
  for (let at = 0; at < entries.length; at++) {
    const { key, shortcut, ifAbsent } = entries[at] as ShortEntry
    let value = done[key]
    if (value === undefined && !ifAbsent) continue
    if (at >= from) value = value === undefined ? ifAbsent?.read(value) : readParsed(shortcut, value)
    if (value === DOUBT) return DOUBT
    output[key] = value
  }
  return output
}

/** Most clients send the declared keys in their order, and `for…in` reads those faster than a look-up by name. */
function readObject(entries: readonly ShortEntry[], input: Members): unknown {
  let output = input
  let at = 0
  for (const key in input) {
    let entry = entries[at]
    while (entry !== undefined && entry.key !== key && !entry.ifAbsent && input[entry.key] === undefined)
      entry = entries[++at]
    if (entry === undefined || entry.key !== key) return rebuilt(entries, output, at)
    at++
    const given = input[key]
    const value = readParsed(entry.shortcut, given)
    if (value === given) continue
    if (value === DOUBT) return DOUBT
    if (output === input) output = { ...input }
    output[key] = value
  }
  for (let rest = at; rest < entries.length; rest++) if (entries[rest]?.ifAbsent) return rebuilt(entries, output, at)
  return output
}

function readRecord(rest: Shortcut, input: Members): unknown {
  if (SKIPPED_KEYS.some((key) => Object.hasOwn(input, key))) return DOUBT
  let output = input
  for (const key of Object.keys(input)) {
    const given = input[key]
    const value = readParsed(rest, given)
    if (value === given) continue
    if (value === DOUBT) return DOUBT
    if (output === input) output = { ...input }
    output[key] = value
  }
  return output
}

/** Gives the schema's output, or `DOUBT`. */
export function readParsed(shortcut: Shortcut, input: unknown): unknown {
  if (typeof input === 'object' && input !== null) return readNested(shortcut, input)
  if (!isReady(input, shortcut.kind)) return shortcut.general(input)
  return shortcut.check === undefined ? input : shortcut.check(input)
}

function readNested(shortcut: Shortcut, input: object): unknown {
  const { children, check } = shortcut
  if (children === undefined) return shortcut.general(input)
  const isList = children instanceof Shortcut
  if (isList !== Array.isArray(input)) return DOUBT
  let output: unknown
  if (isList) output = readList(children, input as unknown[])
  else
    output = 'rest' in children ? readRecord(children.rest, input as Members) : readObject(children, input as Members)
  return check && output !== DOUBT ? check(output) : output
}

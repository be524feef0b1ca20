import type { Writing } from '../../../src/client/table.js'
import { kindOf, type Member, membersOf } from '../slots.js'
import { attempt, checked, refuse } from './refusal.js'
import { escaped, givenIn, textOf } from './text.js'

export type Pair = [name: string, value: string | Blob]

/** Alone under a key, such an item would be taken for no value, or for the whole list in JSON. */
const NEEDS_INDEX = /^$|^\s*\[/

/** Nothing escapes a bracket in a key. */
const NO_KEY = /^$|[\]\p{Cs}]/u

function nestedPairs(name: string, value: unknown, slot: Writing, members: Member<Writing>[]): Pair[] {
  return members.flatMap(([key, member, inner]) => {
    checked(name, checked(name, `${key}`, NO_KEY), slot.notByKeys?.[kindOf(value)])
    return pairsOf(`${name}[${key}]`, member, inner)
  })
}

/** Writes a value in the plainest form that binds back: `a=1&a=2`, else `a[0][b]=1`, else JSON text. */
export function pairsOf(name: string, value: unknown, slot: Writing): Pair[] {
  if (value instanceof Blob) {
    checked(name, value.type, slot.notAsText?.file)
    return [[name, value]]
  }
  const isObject = kindOf(value) === 'object'
  const members = isObject ? givenIn(value, slot) : membersOf(value, slot)
  const pairs = members && attempt(() => nestedPairs(name, value, slot, members))
  // Blanks alone would count as one blank, for the whole list or object.
  if (pairs?.some(([, text]) => text)) {
    const isFlat = !isObject && !members?.some(([, item, inner]) => membersOf(item, inner))
    const isPlain = ([, text]: Pair): boolean =>
      text instanceof Blob || !(NEEDS_INDEX.test(text) || slot.apart?.test(text))
    return isFlat && pairs.every(isPlain) ? pairs.map(([, text]) => [name, text]) : pairs
  }
  if (members?.length !== 0) return [[name, textOf(name, value, slot)]]
  return slot.brackets && !isObject ? [[`${name}[]`, '']] : [[name, textOf(name, isObject ? {} : value, slot)]]
}

/** The parameters that are given for a source, which has no JSON to fall back on. */
export const parametersIn = (values: unknown, slot: Writing): [name: string, value: unknown, slot: Writing][] =>
  givenIn(values, slot).map(([key, value, inner]) => [
    checked(`${key}`, `${key}`, slot.notByKeys?.object),
    value,
    inner,
  ])

export const fieldsOf = (values: unknown, slot: Writing): Pair[] =>
  parametersIn(values, slot).flatMap((parameter) => pairsOf(...parameter))

/** The brackets of a key stay as they are, for people to read. */
export const encodedPair = ([name, text]: Pair): string =>
  `${escaped(name).replace(/%5[BD]/g, decodeURIComponent)}=${text instanceof Blob ? refuse(name) : escaped(text)}`

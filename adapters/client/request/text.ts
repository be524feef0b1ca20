import type { Writing } from '../../../src/client/table.js'
import { kindOf, type Member, membersOf } from '../slots.js'
import { jsonOf, scalarText } from './json.js'
import { attempt, checked, refuse } from './refusal.js'

/** Half of a surrogate pair has no UTF-8. */
const BROKEN = /\p{Cs}/u

/** Escapes all but `:` and `@`, which mean nothing in a path, a query or a cookie. */
export const escaped = (text: string): string => encodeURIComponent(text).replace(/%3A|%40/g, decodeURIComponent)

/** A value as one text. That of a list or an object is JSON. */
export function textOf(name: string, value: unknown, slot: Writing): string {
  const kind = kindOf(value)
  if (kind === 'null' && slot.null) return 'null'
  const isBlank = (value ?? '') === ''
  if (isBlank && kind !== slot.blank) refuse(name)
  const text = isBlank ? '' : membersOf(value, slot) ? jsonOf(name, value, slot) : scalarText(value)
  return checked(name, checked(name, text, BROKEN), slot.notAsText?.[kind])
}

/** The entries of an object that count as given. A blank string stands for what it does on the server. */
export function givenIn(value: unknown, slot: Writing): Member<Writing>[] {
  return (membersOf(value, slot) ?? [])
    .filter(([, member, { blank }]) => member !== '' || blank)
    .map(([key, member, inner]) => [key, member === '' && inner.blank === 'null' ? null : member, inner])
}

/** A value for a source that has no nested keys, such as a header. A list is joined, if its items allow that. */
export function joinedText(name: string, value: unknown, slot: Writing, encode: (text: string) => string): string {
  const items = slot.join && kindOf(value) !== 'object' ? membersOf(value, slot) : undefined
  const texts = attempt(() => items?.map(([, item, inner]) => checked(name, textOf(name, item, inner), slot.apart)))
  return texts?.map(encode).join(slot.join) || encode(textOf(name, value, slot))
}

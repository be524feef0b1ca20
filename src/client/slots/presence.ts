// What a blank, the word `null` and `name[]=` stand for. The wire's own rules are asked, and every reader must agree.

import { decoderOf } from '../../decoding/wire/decoder.js'
import { type Admitted, presence } from '../../decoding/wire/presence/presence.js'
import { Refusal } from '../../decoding/wire/refusal.js'
import { Field } from '../../sources/field.js'
import { addPair } from '../../sources/pairs.js'
import { LITERAL } from '../../sources/syntax.js'
import type { Place } from '../model/places.js'
import type { Reader } from '../model/type.js'
import type { Writing } from '../table.js'
import type { Pattern } from './patterns.js'

/** What a reader of the parameter `a` gets for one pair. */
export function admitted({ shape, rules }: Reader, key: string, text: string): Admitted {
  const root = new Field(LITERAL)
  addPair(root, key, text)
  return presence(shape, rules)(root.child('a'))
}

const readAs = ({ readers }: Place, text: string): Admitted[] => readers.map((reader) => admitted(reader, 'a', text))

const all = <Item>(items: readonly Item[], test: (item: Item) => boolean): true | undefined =>
  (items.length > 0 && items.every(test)) || undefined

export const readsNull = (place: Place): true | undefined => all(readAs(place, 'null'), (value) => value === null)

/** The word `null`, if any reader takes it for `null`. */
export const nullWordAt = (place: Place): Pattern[] => (readAs(place, 'null').includes(null) ? ['^null$'] : [])

export function blankAt(place: Place): Writing['blank'] {
  const values = readAs(place, '')
  if (values.some((value) => value instanceof Field)) return 'string'
  if (all(values, (value) => value === null)) return readsNull(place) ? undefined : 'null'
  const isItem = place.forms.some(({ kind }) => kind === 'undefined')
  return isItem && all(values, (value) => value === undefined) ? 'undefined' : undefined
}

/** The empty text, if one reader keeps it and another could take it for something else. */
export function disputedBlankAt(place: Place): Pattern[] {
  const isClear = readAs(place, '').every((value) => value instanceof Field || value instanceof Refusal)
  return blankAt(place) === 'string' && !isClear ? ['^$'] : []
}

/** Whether `name[]=` is an empty list. */
export const takesBrackets = ({ readers }: Place): true | undefined =>
  all(readers, (reader) => {
    const field = admitted(reader, 'a[]', '')
    const items = field && reader.shape.kind === 'list' && decoderOf(reader.shape, reader.rules)(field)
    return (Array.isArray(items) || items instanceof Set) && [...items].length === 0
  })

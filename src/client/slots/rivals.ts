// The server gives a value to the first member of a union that can read it, which need not be the one that was meant.

import { OTHER_ITEMS, Place } from '../model/places.js'
import { isList, type Type } from '../model/type.js'
import type { Kind, Misread } from '../table-parts.js'
import { anyOf, EVERY, inAnyCase, literally, noneOf, oneOf, type Pattern, READ_AS } from './patterns.js'

export const SCALARS = ['string', 'number', 'bigint', 'boolean', 'date'] as const
export const CONTAINERS = ['array', 'set', 'object'] as const

export const kindOf = (form: Type): string => (form.kind === 'literal' ? typeof form.value : form.kind)

const owns = (form: Type, kind: Kind): boolean => form.kind === 'unknown' || kindOf(form) === kind

export const holds = ({ forms }: Place, kind: Kind): boolean => forms.some((form) => owns(form, kind))

/** The forms of other kinds that may get a value of this kind first. A choice tries its strings first, in any order. */
export function rivalsOf({ forms }: Place, kind: Kind): Type[] {
  const last = forms.map((form) => owns(form, kind)).lastIndexOf(true)
  const isEarlier = (form: Type, index: number): boolean =>
    index <= last || (form.kind === 'literal' && kindOf(form) === 'string' && forms[last]?.kind === 'literal')
  return forms.filter((form, index) => isEarlier(form, index) && kindOf(form) !== kind)
}

/** If a pattern of `READ_AS` matches any text of a kind, it matches one of these. */
const SAMPLES: Readonly<Record<string, readonly string[]>> = {
  number: ['1'],
  bigint: ['1'],
  boolean: ['true'],
  date: ['1970-01-01T00:00:00.000Z'],
}

/** A text of these formats is like no number, boolean or JSON. */
const FORMATS = ['uuid', 'email', 'uri', 'ipv4', 'ipv6', 'date', 'date-time']

/** The texts of a kind that a scalar form would read. */
export function readByScalar(form: Type, kind: Kind, { readers }: Place): Pattern[] {
  if (form.kind === 'unknown') return kind === 'string' ? [] : [EVERY]
  if (form.kind === 'string') {
    const isOfFormat = kind === 'string' || (kind === 'date' && form.format === 'date-time')
    return isOfFormat || !FORMATS.includes(form.format ?? '') ? [EVERY] : []
  }
  if (form.kind === 'literal' && typeof form.value === 'string') {
    const mayBe = kind === 'string' ? EVERY : (READ_AS[kind as 'number'] ?? '^[[{]')
    return new RegExp(mayBe).test(form.value) ? [oneOf([inAnyCase(form.value)])] : []
  }
  const hasEpoch = form.kind === 'date' && readers.some(({ rules }) => rules.epoch)
  const patterns = [READ_AS[kindOf(form) as 'number'] ?? [], hasEpoch ? READ_AS.number : []].flat()
  return patterns.filter(
    (pattern) => kind === 'string' || SAMPLES[kind]?.some((text) => new RegExp(pattern).test(text)),
  )
}

/** The texts of a scalar kind that any form would read. One text can also be a whole list or object. */
export function readBy(form: Type, kind: Kind, place: Place): Pattern[] {
  if (!isList(form) && form.kind !== 'object') return readByScalar(form, kind, place)
  const separators = place.readers.flatMap(({ rules }) => (rules.separator ? literally(rules.separator) : []))
  const wholes = [...separators, ...(kind === 'string' ? ['^$|^\\s*[[{]|[,=]'] : [])]
  if (!isList(form)) return wholes
  const items = Place.of(form).at(form.places.length ? 0 : OTHER_ITEMS)
  const isPlain = (item: Type): boolean => SCALARS.includes(kindOf(item) as 'string')
  const isForgiving = items.readers.some(({ shape }) => shape.optional)
  if (isForgiving || !items.forms.every(isPlain)) return [EVERY]
  return [...wholes, ...items.forms.flatMap((item) => readByScalar(item, kind, place))]
}

/** A choice also takes its members in another letter case, before a later member can take them as they are. */
export function otherCases({ forms }: Place): Pattern[] {
  const last = forms.map(({ kind }) => kind === 'string' || kind === 'unknown').lastIndexOf(true)
  const wordsIn = (some: readonly Type[]): string[] =>
    some.flatMap((form) => (form.kind === 'literal' && typeof form.value === 'string' ? form.value : []))
  const words = wordsIn(forms.slice(0, last + 1)).filter((word) => word.toLowerCase() !== word.toUpperCase())
  return words.length ? [noneOf(words.map(literally)) + oneOf(words.map(inAnyCase))] : []
}

/** Leaves out the kinds that cannot stand at the place, and the patterns that none of its literals match. */
export function misread(
  place: Place,
  kinds: readonly Kind[],
  patternsOf: (kind: Kind) => Pattern[],
): Misread | undefined {
  const entries = kinds.flatMap((kind) => {
    const mayMatch = (pattern: Pattern): boolean =>
      place.forms.some(
        (form) => owns(form, kind) && (form.kind !== 'literal' || new RegExp(pattern).test(`${form.value}`)),
      )
    const texts = anyOf(patternsOf(kind).filter(mayMatch))
    return texts ? [[kind, texts]] : []
  })
  return entries.length ? Object.fromEntries(entries) : undefined
}

import type { Rules } from '../../decoding/wire/options.js'
import { OTHER_ITEMS, Place } from '../model/places.js'
import { isList, isObject, type Type, type TypeOf } from '../model/type.js'
import type { Kind } from '../table-parts.js'
import { type Sketch, sketcher } from './graph.js'
import { anyOf, EVERY, literally, type Pattern } from './patterns.js'
import { blankAt, disputedBlankAt, nullWordAt, readsNull, takesBrackets } from './presence.js'
import { CONTAINERS, holds, kindOf, misread, otherCases, readBy, readByScalar, rivalsOf, SCALARS } from './rivals.js'

const INDEX: Pattern = '^\\d+$'

const isContainer = (kind: string): boolean => CONTAINERS.includes(kind as 'set')

export const hasRule = ({ readers }: Place, name: keyof Rules): boolean => readers.some(({ rules }) => rules[name])

/** The places of all the items of a list. */
export function itemsOf(list: TypeOf<'array' | 'set'>): Place[] {
  const place = Place.of(list)
  return [...list.places.keys(), OTHER_ITEMS].map((index) => place.at(index))
}

export const holdsMore = (list: TypeOf<'array' | 'set'>): boolean =>
  itemsOf(list).some(({ forms }) => forms.some(({ kind }) => kind === 'unknown' || isContainer(kind)))

/** One file is also a list of one. */
const mayHoldFile = (list: TypeOf<'array' | 'set'>): boolean =>
  holdsMore(list) || itemsOf(list).some((item) => holds(item, 'file'))

function notInJson(place: Place, kind: Kind): Pattern[] {
  const rivals = rivalsOf(place, kind)
  const byAny = (...kinds: string[]): Pattern[] =>
    rivals.filter((form) => kinds.includes(form.kind)).flatMap((form) => readByScalar(form, kind, place))
  if (kind === 'string') return byAny('date', 'bigint')
  if (kind === 'number') return byAny('date')
  if (kind === 'date' || kind === 'bigint') {
    // A choice is not decoded from JSON.
    const isChoice = !place.forms.some((form) => form.kind === kind)
    return isChoice ? [EVERY] : byAny('string', 'literal', 'date', 'unknown')
  }
  const isLost = rivals.some((form) => isList(form) || (form.kind === 'unknown' && kind === 'set'))
  return isLost && (kind === 'array' || kind === 'set') ? [EVERY] : []
}

/** A list of strings takes JSON text only if that holds strings alone, and under HTML rules never. */
function missesJson(place: Place): boolean {
  const lists = place.forms.filter(isList)
  const isText = (form: Type): boolean => ['string', 'null', 'undefined'].includes(kindOf(form))
  return lists.some((list) => {
    const isLoose = list.places.length > 0 && list.rest?.kind === 'unknown'
    const isOfText = itemsOf(isLoose ? { ...list, rest: undefined } : list).every(({ forms }) => forms.every(isText))
    return isOfText && (isLoose || lists.length > 1 || hasRule(place, 'html'))
  })
}

function notAsText(place: Place, kind: Kind): Pattern[] {
  const rivals = rivalsOf(place, kind)
  if (kind === 'file' && rivals.filter(isList).some(mayHoldFile)) return [EVERY]
  // A file of JSON also counts as the text that it holds.
  if (kind === 'file')
    return rivals.some((form) => !['null', 'undefined', 'unknown'].includes(form.kind)) ? ['json'] : []
  if (isContainer(kind)) {
    const isLost = rivals.some((form) => isContainer(form.kind)) || (kind !== 'object' && missesJson(place))
    return isLost ? [EVERY] : rivals.flatMap((form) => readByScalar(form, kind, place))
  }
  const patterns = rivals.flatMap((form) => readBy(form, kind, place))
  if (kind !== 'string') return patterns
  return [
    ...patterns,
    ...otherCases(place),
    disputedBlankAt(place),
    hasRule(place, 'html') ? '\\r\\n' : [],
    nullWordAt(place),
  ].flat()
}

function notByKeys(place: Place, kind: Kind): Pattern[] {
  const isHtml = hasRule(place, 'html')
  return rivalsOf(place, kind).flatMap((form) => {
    if (form.kind === 'unknown') return kind === 'object' ? `${INDEX}|^__proto__$` : kind === 'set' ? EVERY : []
    if (isObject(form)) {
      const needsName = form.entries.some(({ key, isOptional }) => !isOptional && !/^\d+$/.test(key))
      return needsName && !isHtml ? [] : EVERY
    }
    if (!isList(form)) return []
    return kind === 'object' && !holdsMore(form) ? INDEX : EVERY
  })
}

/** Whether something other than the one list at a place could read its items as they stand side by side. */
export function hasRivalList(place: Place): boolean {
  const rivals = (['array', 'set'] as const).flatMap((kind) => (holds(place, kind) ? rivalsOf(place, kind) : []))
  return place.forms.filter(isList).length > 1 || rivals.some(({ kind }) => kind !== 'null' && kind !== 'undefined')
}

/** Any character of a separator could join with those next to it. */
export const separatorsAt = ({ readers }: Place): Pattern[] =>
  readers.flatMap(({ rules }) => [...(rules.separator || '')].map(literally))

function apart(place: Place): RegExp | undefined {
  if (hasRivalList(place)) return anyOf([EVERY])
  return place.forms.some(isList) ? anyOf([...separatorsAt(place), ...nullWordAt(place)]) : undefined
}

const inJson = (place: Place): Sketch['own'] => ({
  notInJson: misread(place, [...SCALARS, ...CONTAINERS], (kind) => notInJson(place, kind)),
})

/** The slot of a place in a JSON body. */
export const jsonWriting: (place: Place) => Sketch = /* @__PURE__ */ sketcher('write', inJson)

/** The slot of a place in a source of text, which may also be reached in JSON text. */
export const textWriting: (place: Place) => Sketch = /* @__PURE__ */ sketcher('write', (place) => ({
  ...inJson(place),
  notAsText: misread(place, [...SCALARS, 'file', ...CONTAINERS], (kind) => notAsText(place, kind)),
  notByKeys: misread(place, CONTAINERS, (kind) => notByKeys(place, kind)),
  blank: blankAt(place),
  null: readsNull(place),
  brackets: missesJson(place) ? takesBrackets(place) : undefined,
  apart: apart(place),
}))

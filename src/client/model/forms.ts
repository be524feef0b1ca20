// The forms of a type are what a value of it can be: types that are neither unions, intersections nor names.

import { remember } from '../../decoding/memo.js'
import {
  type Entry,
  identityOf,
  isList,
  isObject,
  type Named,
  objectOf,
  type Type,
  type TypeOf,
  unionOf,
} from './type.js'

const known = new WeakMap<Type, Type[]>()
/** The intersections that `both` has made, by their first member. Types that hold themselves meet the same ones again. */
const made = new WeakMap<Type, Map<string, Type>>()
const factors = new WeakMap<Type, readonly Type[]>()

/** Whether a type takes any text. It then says nothing that another reader of the same value does not say better. */
const isVague = (type: Type): boolean => ['string', 'unknown'].includes(type.kind)

/** The type of a value that two schemas read. */
function both(one: Type, other: Type): Type {
  const all = [...new Set([one, other].flatMap((type) => factors.get(type) ?? [type]))]
  const byFactors = remember(made, all[0] as Type, () => new Map<string, Type>())
  return remember(byFactors, identityOf(...all), () => {
    const precise = all.filter((type) => !isVague(type))
    const members = precise.length ? precise : [all.find(({ kind }) => kind === 'string') ?? one]
    const words = all.find((type) => type.words?.description)?.words
    const type: Type = { kind: 'intersection', members, words, readers: all.flatMap(({ readers }) => readers ?? []) }
    factors.set(type, all)
    return type
  })
}

const either = (one: Type | undefined, other: Type | undefined): Type | undefined =>
  one && other ? both(one, other) : (one ?? other)

/** Each key is read by the members that declare it. */
function mergedObjects(one: TypeOf<'object'>, other: TypeOf<'object'>): Type {
  const entries = new Map<string, Entry>()
  for (const { key, type, isOptional } of [...one.entries, ...other.entries]) {
    const earlier = entries.get(key)
    entries.set(key, {
      key,
      type: earlier ? both(earlier.type, type) : type,
      isOptional: isOptional && (earlier?.isOptional ?? true),
    })
  }
  return objectOf([...entries.values()], either(one.rest, other.rest))
}

/** The form of the values that have both forms, if there are any. */
function merged(one: Type, other: Type): Type[] {
  if (isObject(one) && isObject(other)) return [mergedObjects(one, other)]
  if (isList(one) && isList(other)) {
    const longer = one.places.length < other.places.length ? other : one
    const at = (index: number) => either(one.places[index] ?? one.rest, other.places[index] ?? other.rest) as Type
    return [{ ...longer, places: longer.places.map((_, index) => at(index)), rest: either(one.rest, other.rest) }]
  }
  const covers = (wide: Type, narrow: Type): boolean =>
    wide.kind === 'unknown' ||
    (wide.kind === 'literal'
      ? narrow.kind === 'literal' && wide.value === narrow.value
      : wide.kind === (narrow.kind === 'literal' ? typeof narrow.value : narrow.kind))
  return covers(other, one) ? [one] : covers(one, other) ? [other] : []
}

function formsIn(type: Type, open: readonly Named[]): Type[] {
  if (type.kind === 'named') return open.includes(type.named) ? [] : formsIn(type.named.type, [...open, type.named])
  if (type.kind === 'union') return type.members.flatMap((member) => formsIn(member, open))
  if (type.kind !== 'intersection') return [type]
  return remember(known, type, () =>
    type.members
      .map((member) => formsIn(member, open))
      .reduce((ones, others) => ones.flatMap((one) => others.flatMap((other) => merged(one, other)))),
  )
}

/** In the order in which the server tries them. */
export const formsOf = (type: Type): Type[] => [...new Set(formsIn(type, []))]

/** It works out no forms, because a type that holds itself may be half built, and they would be remembered. */
function mayBe(type: Type, kind: Type['kind'], open: readonly Named[] = []): boolean {
  if (type.kind === 'named') return !open.includes(type.named) && mayBe(type.named.type, kind, [...open, type.named])
  if (type.kind === 'union') return type.members.some((member) => mayBe(member, kind, open))
  return type.kind === 'intersection' ? type.members.every((member) => mayBe(member, kind, open)) : type.kind === kind
}

/** A type without `null` or without `undefined`. It keeps what names it can. */
export function without(type: Type, kind: 'null' | 'undefined'): Type {
  if (!mayBe(type, kind)) return type
  const members = type.kind === 'union' ? type.members.map((member) => without(member, kind)) : formsOf(type)
  const left = unionOf(members.filter((member) => member.kind !== kind))
  return { ...left, words: type.words, readers: type.readers }
}

/** One parameter, or one entry of an object. */
export const definedEntry = (key: string, type: Type, isOptional: boolean): Entry => ({
  key,
  type: without(type, 'undefined'),
  isOptional,
})

/** A type whose entries may be left out: all of them, or those that `isRelaxed` picks. */
export function relaxed(type: Type, isRelaxed: (key: string) => boolean = () => true): Type {
  const isTooStrict = ({ key, isOptional }: Entry): boolean => !isOptional && isRelaxed(key)
  const relax = (entry: Entry): Entry => (isTooStrict(entry) ? { ...entry, isOptional: true } : entry)
  const forms = formsOf(type)
  if (!forms.some((form) => isObject(form) && form.entries.some(isTooStrict))) return type
  return unionOf(forms.map((form) => (isObject(form) ? { ...form, entries: form.entries.map(relax) } : form)))
}

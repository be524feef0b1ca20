// Where a date could also be a string, it arrives as a string, and its type has to say so.

import { remember } from '../../decoding/memo.js'
import { formsOf } from '../model/forms.js'
import { type Key, OTHER_ITEMS, OTHER_KEYS, Place } from '../model/places.js'
import { identityOf, isList, isObject, type Named, STRING, type Type, unionOf } from '../model/type.js'
import { restoredKind, restores } from './reading.js'

function membersOf(form: Type): (readonly [Key, Type])[] {
  if (!isList(form) && !isObject(form)) return []
  const declared = isList(form) ? [...form.places.entries()] : form.entries.map(({ key, type }) => [key, type] as const)
  return form.rest ? [...declared, [isList(form) ? OTHER_ITEMS : OTHER_KEYS, form.rest]] : declared
}

/** The place of one member of a form. A form's `rest` also stands at every key that only its neighbours declare. */
function inside(place: Place, form: Type, key: Key): Place {
  const own = place.caseOf(form)
  const isOther = (each: Key): boolean => !membersOf(form).some(([declared]) => declared === each)
  const keys: Key[] = key === OTHER_KEYS ? own.keys : key === OTHER_ITEMS ? [...Array(own.length).keys()] : []
  return Place.of(
    ...keys
      .filter(isOther)
      .concat(key)
      .flatMap((each) => own.at(each).types),
  )
}

/** Whether any part of a type is not restored at `place`. With `alone`, only those count that are restored there. */
function loses(type: Type, place: Place, alone?: Place, seen: Set<string> = new Set()): boolean {
  const visit = identityOf(type, place, alone)
  if (place === alone || seen.has(visit)) return false
  seen.add(visit)
  return formsOf(type).some((form) => {
    const kind = restoredKind(form)
    if (kind && !restores(place, kind) && (!alone || restores(alone, kind))) return true
    return membersOf(form).some(([key, member]) =>
      loses(member, inside(place, form, key), alone && inside(alone, form, key), seen),
    )
  })
}

const renamed = new WeakMap<Named, Map<Place, Named>>()

/** A type keeps its name unless its neighbours change it. */
function namedAt(original: Named, place: Place): Named {
  const alone = Place.of(original.type)
  const at = loses(original.type, place, alone) ? place : alone
  const known = remember(renamed, original, () => new Map<Place, Named>())
  if (!known.has(at)) {
    const named = { name: at === alone ? original.name : undefined, type: original.type }
    known.set(at, named)
    named.type = arriving(original.type, at)
  }
  return known.get(at) as Named
}

function changedAt(type: Type, place: Place): Type {
  const at = (key: Key, member: Type): Type => arriving(member, inside(place, type, key))
  const kind = restoredKind(type)
  switch (type.kind) {
    case 'named':
      return { kind: 'named', named: namedAt(type.named, place) }
    case 'union':
      return unionOf(type.members.map((member) => arriving(member, place)))
    case 'intersection': {
      // Its forms may hold it again, so it is treated as if it had a name.
      const named = remember(intersections, type, () => ({ name: undefined, type: unionOf(formsOf(type)) }))
      return { kind: 'named', named: namedAt(named, place) }
    }
    case 'object': {
      const entries = type.entries.map((entry) => ({ ...entry, type: at(entry.key, entry.type) }))
      return { ...type, entries, rest: type.rest && at(OTHER_KEYS, type.rest) }
    }
    case 'array':
    case 'set': {
      const [places, rest] = [
        type.places.map((each, index) => at(index, each)),
        type.rest && at(OTHER_ITEMS, type.rest),
      ]
      return { ...type, kind: kind && restores(place, kind) ? 'set' : 'array', places, rest }
    }
    default:
      return kind === 'undefined' ? { kind: 'null' } : STRING
  }
}

const intersections = new WeakMap<Type, Named>()

/** The type that the caller gets for an output. */
export function arriving(type: Type, place: Place = Place.of(type)): Type {
  return loses(type, place) ? { ...changedAt(type, place), words: type.words } : type
}

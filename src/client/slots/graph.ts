import { remember } from '../../decoding/memo.js'
import { OTHER_ITEMS, OTHER_KEYS, Place } from '../model/places.js'
import { identityOf, UNKNOWN } from '../model/type.js'
import type { Children } from '../table.js'

/** A slot before it is printed: it links straight to its children, and may hold itself. */
export interface Draft extends Children<Draft> {
  /** Whether it is a `Reading` or a `Writing`. */
  readonly verb: 'read' | 'write'
  /** The members that are about the place itself. Those that are `undefined` are left out. */
  readonly own: Readonly<Record<string, unknown>>
  /** What to call it, if it has to have a name. */
  readonly name?: string | undefined
  readonly keys?: Readonly<Record<string, Draft>>
  readonly rest?: Draft
  readonly places?: readonly Draft[]
  readonly items?: Draft
  readonly cases?: readonly (readonly [readonly unknown[], Draft])[]
}

function nameOf({ types: [type, ...others], forms }: Place): string | undefined {
  if (forms.some(({ kind }) => kind === 'unknown')) return 'unknown'
  return type?.kind === 'named' && !others.length ? type.named.name : undefined
}

/** Makes the function that gives the slot of a place, with those of all the places in it. */
export function drafter(verb: Draft['verb'], ownOf: (place: Place) => Draft['own']): (place: Place) => Draft {
  const drafts = new WeakMap<object, Map<string, Draft>>()

  function objectsIn(place: Place): Partial<Draft> {
    const { tagging, keys } = place
    if (tagging) {
      return { tag: tagging.key, cases: tagging.cases.map(({ tags, forms }) => [tags, draftOf(Place.of(...forms))]) }
    }
    const entries = keys.map((key) => [key, draftOf(place.at(key))])
    return { keys: Object.fromEntries(entries), rest: draftOf(place.at(OTHER_KEYS)) }
  }

  function draftOf(place: Place): Draft {
    const own = place.forms.length ? ownOf(place) : {}
    // Places with the same forms hold the same places.
    const forms = place.forms.map((form) => (form.kind === 'unknown' ? UNKNOWN : form))
    const known = remember(drafts, forms[0] ?? place, () => new Map<string, Draft>())
    const key = identityOf(...forms) + JSON.stringify(own, (_, value) => value?.source ?? value)
    if (known.has(key)) return known.get(key) as Draft
    const draft = { verb, own, name: nameOf(place) }
    known.set(key, draft)
    const places = Array.from({ length: place.length }, (_, index) => draftOf(place.at(index)))
    return Object.assign(draft, objectsIn(place), { places, items: draftOf(place.at(OTHER_ITEMS)) })
  }
  return draftOf
}

export const childrenOf = ({ keys = {}, rest, places = [], items, cases = [] }: Draft): Draft[] =>
  [...Object.values(keys), rest, ...places, items, ...cases.map(([, slot]) => slot)].flatMap((each) => each ?? [])

/** A copy of a slot with further members of its own. */
export const amended = (draft: Draft, own: Draft['own']): Draft => ({
  ...draft,
  name: undefined,
  own: { ...draft.own, ...own },
})

export const isDraft = (value: unknown): value is Draft => typeof (value as Draft | undefined)?.verb === 'string'

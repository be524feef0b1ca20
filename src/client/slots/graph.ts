import { remember } from '../../decoding/memo.js'
import { OTHER_ITEMS, OTHER_KEYS, Place } from '../model/places.js'
import { identityOf, UNKNOWN } from '../model/type.js'
import type { Children } from '../table.js'

/** A slot before it is printed: it links straight to its children, and may hold itself. */
export interface Sketch extends Children<Sketch> {
  /** Whether it is a `Reading` or a `Writing`. */
  readonly verb: 'read' | 'write'
  /** The members that are about the place itself. Those that are `undefined` are left out. */
  readonly own: Readonly<Record<string, unknown>>
  /** What to call it, if it has to have a name. */
  readonly name?: string | undefined
  readonly keys?: Readonly<Record<string, Sketch>>
  readonly rest?: Sketch
  readonly places?: readonly Sketch[]
  readonly items?: Sketch
  readonly cases?: readonly (readonly [readonly unknown[], Sketch])[]
}

function nameOf({ types: [type, ...others], forms }: Place): string | undefined {
  if (forms.some(({ kind }) => kind === 'unknown')) return 'unknown'
  return type?.kind === 'named' && !others.length ? type.named.name : undefined
}

/** Makes the function that gives the slot of a place, with those of all the places in it. */
export function sketcher(verb: Sketch['verb'], ownOf: (place: Place) => Sketch['own']): (place: Place) => Sketch {
  const sketches = new WeakMap<object, Map<string, Sketch>>()

  function objectsIn(place: Place): Partial<Sketch> {
    const { tagging, keys } = place
    if (tagging) {
      return { tag: tagging.key, cases: tagging.cases.map(({ tags, forms }) => [tags, sketchOf(Place.of(...forms))]) }
    }
    const entries = keys.map((key) => [key, sketchOf(place.at(key))])
    return { keys: Object.fromEntries(entries), rest: sketchOf(place.at(OTHER_KEYS)) }
  }

  function sketchOf(place: Place): Sketch {
    const own = place.forms.length ? ownOf(place) : {}
    // Places with the same forms hold the same places.
    const forms = place.forms.map((form) => (form.kind === 'unknown' ? UNKNOWN : form))
    const known = remember(sketches, forms[0] ?? place, () => new Map<string, Sketch>())
    const key = identityOf(...forms) + JSON.stringify(own, (_, value) => value?.source ?? value)
    if (known.has(key)) return known.get(key) as Sketch
    const sketch = { verb, own, name: nameOf(place) }
    known.set(key, sketch)
    const places = Array.from({ length: place.length }, (_, index) => sketchOf(place.at(index)))
    return Object.assign(sketch, objectsIn(place), { places, items: sketchOf(place.at(OTHER_ITEMS)) })
  }
  return sketchOf
}

export const childrenOf = ({ keys = {}, rest, places = [], items, cases = [] }: Sketch): Sketch[] =>
  [...Object.values(keys), rest, ...places, items, ...cases.map(([, slot]) => slot)].flatMap((each) => each ?? [])

/** A copy of a slot with further members of its own. */
export const amended = (sketch: Sketch, own: Sketch['own']): Sketch => ({
  ...sketch,
  name: undefined,
  own: { ...sketch.own, ...own },
})

export const isSketch = (value: unknown): value is Sketch => typeof (value as Sketch | undefined)?.verb === 'string'

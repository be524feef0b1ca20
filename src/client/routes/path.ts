import { freeName } from '../../openapi/names.js'
import type { Endpoint } from '../../openapi/routes/endpoint.js'
import { type Input, segmentIndex } from '../../openapi/routes/inputs.js'
import { parameterName } from '../../sources/route.js'
import { OTHER_KEYS, Place } from '../model/places.js'
import { type Entry, entryOf, isObject, objectOf, STRING, type Type } from '../model/type.js'
import type { Typing } from '../model/typing.js'
import { amended, type Sketch } from '../slots/graph.js'
import { textWriting } from '../slots/writing.js'
import { nameRules } from './parameters.js'
import type { Part } from './part.js'
import { fieldsOf, givenTo } from './sources.js'
import { type Router, stepWriting } from './steps.js'
import { templateOf } from './template.js'

/** Middleware may know a step by another name, so its readers are found by its position. */
function placeOfStep(roots: readonly Input[], index: number, typing: Typing): Place {
  const given = givenTo(roots, (input) => {
    const step = input.steps[index] ?? ''
    const name = step === '*' ? step : parameterName(step)
    const place = input.kind === 'path' && name ? Place.of(fieldsOf(input, typing).type).at(name) : undefined
    return place?.types.length ? { type: objectOf([entryOf('', place.type)]), isOptional: false } : undefined
  })
  return given ? Place.of(given.type).at('') : Place.of(STRING)
}

export function pathOf({ steps }: Endpoint, roots: readonly Input[], typing: Typing, router: Router): Part | undefined {
  const entries: Entry[] = []
  const slots: [string, Sketch][] = []
  let rest: { type: Type; slot: Sketch } | undefined

  for (const [index, name] of templateOf(steps).names.entries()) {
    if (name === undefined) continue
    const place = placeOfStep(roots, index, typing)
    entries.push(entryOf(name, place.type))
    slots.push([name, stepWriting(place, steps, index, router)])
  }

  for (const index of steps.keys()) {
    const isOwn = (input: Input): boolean => input.kind === 'matrix' && segmentIndex(input, steps) === index
    const given = givenTo(roots, (input) => (isOwn(input) ? fieldsOf(input, typing) : undefined))
    if (!given) continue
    const place = Place.of(given.type)
    for (const key of place.keys) {
      const name = freeName(
        key,
        entries.map((entry) => entry.key),
      )
      const requires = (form: Type): boolean =>
        isObject(form) && form.entries.some((entry) => entry.key === key && !entry.isOptional)
      entries.push(entryOf(name, place.at(key).type, given.isOptional || !place.forms.every(requires)))
      slots.push([name, amended(textWriting(place.at(key)), { matrix: name === key ? [index + 1] : [index + 1, key] })])
    }
    const others = place.at(OTHER_KEYS)
    if (others.types.length) rest ??= { type: others.type, slot: amended(textWriting(others), { matrix: [index + 1] }) }
  }

  if (!entries.length && !rest) return undefined
  const type = objectOf(entries, rest?.type)
  const table: Sketch = {
    verb: 'write',
    own: rest ? nameRules(Place.of(type), 'query') : {},
    keys: Object.fromEntries(slots),
    ...(rest && { rest: rest.slot }),
  }
  return { type, isOptional: entries.every(({ isOptional }) => isOptional), table }
}

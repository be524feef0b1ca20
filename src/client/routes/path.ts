import { freeName } from '../../openapi/names.js'
import type { Endpoint } from '../../openapi/routes/endpoint.js'
import { type Input, segmentIndex } from '../../openapi/routes/inputs.js'
import { covers, isVariable, type RouteSteps, regexOf } from '../../openapi/routes/patterns.js'
import { parameterName } from '../../sources/route.js'
import type { Model } from '../model/model.js'
import { OTHER_KEYS, Place } from '../model/places.js'
import { type Entry, entryOf, isList, isObject, objectOf, STRING, type Type } from '../model/type.js'
import { amended, type Draft } from '../slots/graph.js'
import { EVERY, literally, noneOf, oneOf, type Pattern } from '../slots/patterns.js'
import { holds } from '../slots/rivals.js'
import { singleWriting } from '../slots/single.js'
import { textWriting } from '../slots/writing.js'
import { nameRules } from './parameters.js'
import type { Part } from './part.js'
import { fieldsOf, givenTo } from './sources.js'
import { templateOf } from './template.js'

/** What a path depends on, beyond its own route. */
export interface Router {
  /** The routes that a request would reach first, if it matched them too. */
  readonly before: readonly Endpoint[]
  /** Whether a list in a catch-all has one segment for each item. In Hono it is one text. */
  readonly spreadsLists: boolean
}

/** Middleware may know a step by another name, so its readers are found by its position. */
function placeOfStep(roots: readonly Input[], index: number, model: Model): Place {
  const given = givenTo(roots, (input) => {
    const step = input.steps[index] ?? ''
    const name = step === '*' ? step : parameterName(step)
    const place = input.kind === 'path' && name ? Place.of(fieldsOf(input, model).type).at(name) : undefined
    return place?.types.length ? { type: objectOf([entryOf('', place.type)]), isOptional: false } : undefined
  })
  return given ? Place.of(given.type).at('') : Place.of(STRING)
}

/** The values that would take a request to another route: `new` for `/orders/:id`, behind `/orders/new`. */
function strays(place: Place, steps: RouteSteps, index: number, { before }: Router): Pattern[] {
  const regex = regexOf(steps[index] as string)
  const words = before.flatMap(({ steps: other }) => {
    const word = other[index]
    const isTaken =
      word && !isVariable(word) && covers(other, [...steps.slice(0, index), word, ...steps.slice(index + 1)])
    return isTaken && (holds(place, 'string') || /^(-?\d|true$|false$)/.test(word)) ? literally(word) : []
  })
  return [regex === undefined ? [] : noneOf([regex]), words.length ? oneOf(words) : []].flat()
}

function stepWriting(place: Place, steps: RouteSteps, index: number, router: Router): Draft {
  const step = steps[index] as string
  const draft = singleWriting(place, 'path', strays(place, steps, index, router))
  const isLast = index === steps.length - 1
  const spans =
    regexOf(step) === undefined
      ? isLast && step.endsWith('*')
      : new RegExp(regexOf(step) as string).test('a/b') || step.includes('/')
  if (!place.forms.some(isList)) return amended(draft, { spans: spans || undefined })
  if (!spans || !router.spreadsLists) return draft
  const every = new RegExp(EVERY)
  return amended(draft, { join: '/', apart: undefined, notAsText: { array: every, set: every } })
}

export function pathOf({ steps }: Endpoint, roots: readonly Input[], model: Model, router: Router): Part | undefined {
  const entries: Entry[] = []
  const slots: [string, Draft][] = []
  let rest: { type: Type; slot: Draft } | undefined

  for (const [index, name] of templateOf(steps).names.entries()) {
    if (name === undefined) continue
    const place = placeOfStep(roots, index, model)
    entries.push(entryOf(name, place.type))
    slots.push([name, stepWriting(place, steps, index, router)])
  }

  for (const index of steps.keys()) {
    const isOwn = (input: Input): boolean => input.kind === 'matrix' && segmentIndex(input, steps) === index
    const given = givenTo(roots, (input) => (isOwn(input) ? fieldsOf(input, model) : undefined))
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
  const table: Draft = {
    verb: 'write',
    own: rest ? nameRules(Place.of(type), 'query') : {},
    keys: Object.fromEntries(slots),
    ...(rest && { rest: rest.slot }),
  }
  return { type, isOptional: entries.every(({ isOptional }) => isOptional), table }
}

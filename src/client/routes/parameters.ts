import type { Input } from '../../openapi/routes/inputs.js'
import { relaxed } from '../model/forms.js'
import { OTHER_KEYS, Place } from '../model/places.js'
import type { Type } from '../model/type.js'
import type { Typing } from '../model/typing.js'
import type { Sketch } from '../slots/graph.js'
import { anyOf, literally, noneOf } from '../slots/patterns.js'
import { CONTAINERS } from '../slots/rivals.js'
import { singleWriting } from '../slots/single.js'
import { textWriting } from '../slots/writing.js'
import type { Part } from './part.js'
import { fieldsOf, type Given, givenTo, needsNothing } from './sources.js'

type Source = 'query' | 'header' | 'cookie' | 'form'

/** `fetch` sets these headers itself, and a browser lets no one else set most of them. */
const SET_BY_FETCH = /^(accept(-.+)?|content-(type|length)|cookie|host|origin|referer|user-agent|sec-.+)$/i

/** The names that a record would get under another name, or not at all. Header names arrive in lower case. */
const UNFIT_NAMES = {
  query: '^$|[[]',
  form: '^$|[[]|^_charset_$',
  header: '[A-Z]',
  cookie: '^$|[^!-~]|[=;]',
}

function unfitNames(place: Place, source: Source): RegExp | undefined {
  if (!place.at(OTHER_KEYS).forms.length) return undefined
  const nests = [...place.keys, OTHER_KEYS as typeof OTHER_KEYS].some((key) =>
    place.at(key).forms.some(({ kind }) => kind === 'unknown' || CONTAINERS.includes(kind as 'set')),
  )
  const unfit = UNFIT_NAMES[source] + (nests && (source === 'query' || source === 'form') ? '|\\.' : '')
  const declared = place.keys.filter((key) => new RegExp(unfit).test(key)).map(literally)
  return anyOf([declared.length ? `${noneOf(declared)}[^]*?(?:${unfit})` : unfit])
}

/** The slot of all the parameters of a source. The source itself is never written as one value. */
export function sourceWriting(place: Place, source: Source): Sketch {
  const slotAt = (inner: Place): Sketch =>
    source === 'header' || source === 'cookie' ? singleWriting(inner, source) : textWriting(inner)
  const { tagging, keys } = place
  if (tagging) {
    const cases = tagging.cases.map(({ tags, forms }) => [tags, sourceWriting(Place.of(...forms), source)] as const)
    return { verb: 'write', own: nameRules(place, source), tag: tagging.key, cases }
  }
  const slots = Object.fromEntries(keys.map((key) => [key, slotAt(place.at(key))]))
  return { verb: 'write', own: nameRules(place, source), keys: slots, rest: slotAt(place.at(OTHER_KEYS)) }
}

/** What the slot of a source says of the names that it does not declare. */
export function nameRules(place: Place, source: Source): Sketch['own'] {
  const object = unfitNames(place, source)
  return { notByKeys: object && { object } }
}

/** `connect` tends to set credentials, and a browser sends its cookies by itself. */
function withoutCredentials(input: Input, { type, isOptional }: Given): Given {
  const isCredential = input.kind === 'cookie' || 'isApiKey' in input
  const isSetAlready = (key: string): boolean =>
    isCredential || (input.kind === 'header' && (SET_BY_FETCH.test(key) || /^authorization$/i.test(key)))
  const left: Type = relaxed(type, isSetAlready)
  return { type: left, isOptional: isOptional || needsNothing(left) }
}

export function parametersOf(
  roots: readonly Input[],
  source: 'query' | 'header' | 'cookie',
  typing: Typing,
): Part | undefined {
  const given = givenTo(roots, (input) =>
    input.kind === source ? withoutCredentials(input, fieldsOf(input, typing)) : undefined,
  )
  return given && { ...given, table: sourceWriting(Place.of(given.type), source) }
}

import type { Route } from '../../../src/client/table-parts.js'
import { follow, slotAt } from '../slots.js'
import type { Input } from '../types.js'
import { encodedPair, fieldsOf, pairsOf, parametersIn } from './pairs.js'
import { checked } from './refusal.js'
import { escaped, joinedText } from './text.js'

/** A URL drops the segments `.` and `..`, and no route takes an empty parameter. */
const NO_SEGMENT = /(^|\/)\.{0,2}(\/|$)/

/** The path and query of a request. */
export function targetOf(template: string, route: Route, { path = {}, query }: Input): string {
  const slot = follow(route.path)
  const segments = template.split('/').map((segment) =>
    segment.replace(/\{(.+)\}/, (_, name) => {
      const inner = slotAt(slot, name)
      const encode = (text: string): string =>
        inner.spans && !NO_SEGMENT.test(text) ? text.split('/').map(escaped).join('/') : escaped(text)
      return checked(name, joinedText(name, path[name], inner, encode), NO_SEGMENT)
    }),
  )
  for (const [key, value, inner] of parametersIn(path, slot)) {
    if (!inner.matrix || template.includes(`{${key}}`)) continue
    const [segment, name = key] = inner.matrix
    for (const pair of pairsOf(name, value, inner)) segments[segment] += `;${encodedPair(pair)}`
  }
  const search = fieldsOf(query, follow(route.query)).map(encodedPair).join('&')
  return segments.join('/') + (search && `?${search}`)
}

// How one step of a path is written, so that the router takes the request to its route.

import type { Endpoint } from '../../openapi/routes/endpoint.js'
import { covers, isVariable, type RouteSteps, regexOf } from '../../openapi/routes/patterns.js'
import type { Place } from '../model/places.js'
import { isList } from '../model/type.js'
import { amended, type Sketch } from '../slots/graph.js'
import { EVERY, literally, noneOf, oneOf, type Pattern } from '../slots/patterns.js'
import { holds } from '../slots/rivals.js'
import { singleWriting } from '../slots/single.js'

/** What a path depends on, beyond its own route. */
export interface Router {
  readonly isHono: boolean
  /** The other routes of the same method that a request would reach first, if it matched them too. */
  readonly before: readonly Endpoint[]
}

/** The values that would take a request to another route: `new` for `/orders/:id`, behind `/orders/new`. */
function takenByOthers(place: Place, steps: RouteSteps, index: number, { before, isHono }: Router): Pattern[] {
  const taken = before.flatMap(({ steps: other }) => {
    const step = other[index]
    if (!step || !covers(other, [...steps.slice(0, index), step, ...steps.slice(index + 1)])) return []
    if (isVariable(step)) return (isHono && regexOf(step)) || []
    return holds(place, 'string') || /^(-?\d|true$|false$)/.test(step) ? literally(step) : []
  })
  return taken.length ? [oneOf(taken)] : []
}

function takesSlashes(step: string, isLast: boolean): boolean {
  const regex = regexOf(step)
  if (regex === undefined) return isLast && step.endsWith('*')
  return regex.includes('/') || new RegExp(oneOf([regex])).test('a/b')
}

export function stepWriting(place: Place, steps: RouteSteps, index: number, router: Router): Sketch {
  const step = steps[index] as string
  const regex = regexOf(step)
  const refused = [...(regex ? [noneOf([regex])] : []), ...takenByOthers(place, steps, index, router)]
  const sketch = singleWriting(place, 'path', refused)
  const spans = takesSlashes(step, index === steps.length - 1)
  if (!place.forms.some(isList)) return amended(sketch, { spans: spans || undefined })
  if (!spans || router.isHono) return sketch
  // In other routers, each segment of a catch-all is one item, and never JSON.
  const every = new RegExp(EVERY)
  return amended(sketch, { join: '/', apart: undefined, notAsText: { array: every, set: every } })
}

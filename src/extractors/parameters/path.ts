import { extractorsOf } from '../../binding/declaration.js'
import type { Exchange } from '../../binding/exchange.js'
import type { Spec } from '../../binding/extractor.js'
import { alternativesOf, entriesOf } from '../../decoding/wire/walk.js'
import type { Shape } from '../../schema/shape.js'
import { Field } from '../../sources/field.js'
import { requestParams } from '../../sources/request-params.js'
import type { RouteParams } from '../../sources/route.js'
import { PERCENT } from '../../sources/syntax.js'
import { withoutMatrix } from '../../sources/url.js'
import type { Declared } from './declared.js'
import { type ParameterOptions, type ParameterSource, textSource } from './parameter.js'

const NO_ROUTE =
  "Path parameters need a route. Use the `route` of your framework's entry, such as reqbind/hono, " +
  "or a router that sets request.params, or pass { path: '/users/:id' }."

/** The route's parameters. A route that lacks `required` is the developer's fault and not the client's. */
export function routeParams(exchange: Exchange, required: string | undefined): RouteParams {
  let params = exchange.host?.params()
  // A filter may have passed on a copy of the request, which lacks the router's `params`.
  for (let each: Exchange | undefined = exchange; each && !params; each = each.parent) {
    params = requestParams(each.request)
  }
  if (!params) throw new Error(NO_ROUTE)
  if (required !== undefined && !params.has(required)) throw new Error(`The route has no parameter ":${required}".`)
  return params
}

/** Whether a semicolon cannot be part of the value, as in a number, a date or a list of them. */
function holdsNoText(shape: Shape, inList = false): boolean {
  return alternativesOf(shape).every((each) => {
    if (each.kind === 'choice') return each.choices.every((choice) => typeof choice !== 'string')
    if (each.kind === 'list') return !inList && holdsNoText(each.item(), true)
    if (each.kind === 'tuple') return !inList && each.places().every((place) => holdsNoText(place, true))
    return ['number', 'bigint', 'date', 'boolean', 'nothing'].includes(each.kind)
  })
}

const hasMatrix = (spec: Spec): boolean => [...extractorsOf(spec)].some(({ kind }) => kind === 'matrix')

/** The shapes that may read the route parameter `key`. */
function readersOf({ name, shape }: Declared<ParameterOptions>, key: string): Shape[] {
  if (name !== undefined) return [shape]
  const declared = entriesOf(shape).flatMap(([each, entry]) => (each === key ? entry : []))
  const others = alternativesOf(shape).map((each) => (each.kind === 'object' ? each.others() : 'drop'))
  return declared.length ? declared : others.filter((each) => typeof each === 'object')
}

/** A router that took `payroll;x=1` for a name of its own may have let it past a guard on `payroll`. */
function dropsMatrix(readers: Shape[], params: RouteParams, spec: Spec): boolean {
  return params.dropsMatrix || hasMatrix(spec) || (readers.length > 0 && readers.every((each) => holdsNoText(each)))
}

function pathFields(exchange: Exchange, declared: Declared<ParameterOptions>, spec: Spec): Field {
  const root = new Field(PERCENT)
  const params = routeParams(exchange, declared.shape.optional ? undefined : declared.name)
  for (const [key, sent] of params) {
    const isCut = sent.some((segment) => segment.includes(';')) && dropsMatrix(readersOf(declared, key), params, spec)
    const segments = isCut ? sent.map(withoutMatrix) : sent
    if (sent.isCatchAll && readersOf(declared, key).some(({ list }) => list)) {
      for (const [at, value] of segments.entries()) {
        root.file({ names: [key, `${at}`], dotted: undefined, value })
      }
    } else if (segments.length) root.add(key, segments.join('/'))
  }
  return root
}

/**
 * Reads the parameters of the route's pattern.
 *
 * @example
 * path('id', v.number()) // /users/:id
 */
export const path: ParameterSource<'param', ParameterOptions> = /* @__PURE__ */ textSource('path', pathFields)

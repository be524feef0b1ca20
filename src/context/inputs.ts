// One request can meet a guard or provider in several places, such as in middleware and again in a route's spec.
// These tell whether it would read the same there.

import { extractorsOf } from '../binding/declaration.js'
import type { Exchange } from '../binding/exchange.js'
import type { Extractor, Spec } from '../binding/extractor.js'
import { Binding } from '../binding/extractor.js'
import { sharedBodyOf } from '../body/shared.js'
import { requestParams } from '../sources/request-params.js'
import { holderOf, type Key } from './key.js'

/** An extractor that is not made of others. */
export type Input = Extractor & { readonly name?: string | undefined; readonly options?: { readonly segment?: string } }

export const inputsOf = (spec: Spec): Input[] => [...extractorsOf(spec)].filter((each) => !each.spec)

export const readsRoute = ({ kind, options }: Input): boolean =>
  kind === 'path' || (kind === 'matrix' && options?.segment?.[0] === ':')

/** The text of the route's parameters that an input may read, by name. A bean may read them all. */
function paramsOf({ name, options }: Input, { host, request }: Exchange): [name: string, text: string][] {
  const wanted = options?.segment?.slice(1) ?? name
  return [...(host?.params() ?? requestParams(request) ?? [])]
    .filter(([each]) => wanted === undefined || each === wanted)
    .map(([each, segments]) => [each, segments.join('/')])
}

/** Whether the second of two routes has another value for a parameter that an input has read in the first. */
export function hasOtherValue(input: Input, first: Exchange, second: Exchange): boolean {
  const before = new Map(paramsOf(input, first))
  const isNamed = input.name !== undefined
  return paramsOf(input, second).some(([name, text]) => (isNamed || before.has(name)) && before.get(name) !== text)
}

/** The part of an input that can change while the `Request` stays the same object. */
export function stateOf(input: Input, exchange: Exchange): unknown {
  const { request, store } = exchange
  if (readsRoute(input)) return JSON.stringify(paramsOf(input, exchange))
  switch (input.kind) {
    case 'key':
      return store?.values.get(holderOf(input as Key, store.values))
    case 'header':
      return input.name === undefined ? `${[...request.headers]}` : request.headers.get(input.name)
    case 'cookie':
      return request.headers.get('cookie')
    case 'request':
      return (request as { params?: unknown }).params
    case 'context':
      return exchange.host
    case 'variable':
      try {
        return input['~read'](exchange, new Binding({}))
      } catch {
        return undefined
      }
    default:
      return undefined
  }
}

/** A copy that only lets the body be read again is no rewrite. */
export function isRewritten({ request: before }: Exchange, { request: now }: Exchange): boolean {
  return before !== now && (!sharedBodyOf(now) || sharedBodyOf(now) !== sharedBodyOf(before))
}

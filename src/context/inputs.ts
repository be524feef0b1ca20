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

/** The text that an input takes from the route's parameters, or `undefined` if the route lacks its name. */
export function routeText({ name, options }: Input, { host, request }: Exchange): string | undefined {
  const params = host?.params() ?? requestParams(request)
  const wanted = options?.segment?.slice(1) ?? name
  return wanted === undefined ? params && JSON.stringify([...params]) : params?.get(wanted)?.join('/')
}

/** The part of an input that can change while the `Request` stays the same object. */
export function stateOf(input: Input, exchange: Exchange): unknown {
  const { request, store } = exchange
  if (readsRoute(input)) return routeText(input, exchange)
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

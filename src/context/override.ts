import { asValue } from '../binding/answer.js'
import type { Filter } from '../binding/types.js'
import type { Key } from './key.js'
import { forward, layer } from './lifetime/layer.js'
import type { Provider } from './provide.js'

/**
 * A filter that replaces a key's or provider's value, for tests. An inner `filter` for that key is skipped.
 *
 * @example
 * const app = override(CurrentUser, { name: 'Ada', roles: ['admin'] })(auth(routes))
 */
export function override<Value, Name extends string>(key: Key<Value, Name>, value: NoInfer<Value>): Filter<Name>
export function override<Value>(provider: Provider<Value>, value: NoInfer<Value>): Filter
export function override(target: Key | Provider, value: unknown): Filter<string> {
  return layer(target.kind === 'key' ? { kind: 'pass', key: target } : { kind: 'pass' }, (exchange, next) => {
    exchange.store.values.override(target, asValue(value))
    return forward(exchange, next, exchange.request)
  })
}

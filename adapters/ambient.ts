import { AsyncLocalStorage } from 'node:async_hooks'
import type { RequestStore } from '../src/binding/exchange.js'
import type { Filter } from '../src/binding/types.js'
import { type Key, readKey } from '../src/context/key.js'
import { forward, layer } from '../src/context/layer.js'

const storage = new AsyncLocalStorage<RequestStore>()

/**
 * A filter that lets all code under it call `current`. Its order among other filters does not matter.
 *
 * @example
 * serve(ambient(auth(routes)))
 */
export const ambient: Filter = layer({ kind: 'pass' }, (exchange, next) =>
  storage.run(exchange.store, () => forward(exchange, next, exchange.request)),
)

/**
 * The value of a key in the request that is being served, for services far from the handler.
 *
 * @example
 * const audit = (action: string) => log.write({ action, by: current(CurrentUser).name })
 */
export function current<Value>(key: Key<Value>): Value {
  const store = storage.getStore()
  if (!store)
    throw new Error(
      `current() for the key "${key.name}" was called outside a request, or with no ambient filter around it.`,
    )
  return readKey(key, store.values)
}

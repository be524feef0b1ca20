import { AsyncLocalStorage } from 'node:async_hooks'
import { type Key, readKey } from '../../src/context/key.js'
import { forward, layer } from '../../src/context/lifetime/layer.js'
import type { Store } from '../../src/context/lifetime/store.js'
import { shared } from '../../src/copies.js'
import type { Filter } from '../../src/index.js'

const storage = /* @__PURE__ */ shared('ambient', () => new AsyncLocalStorage<Store | undefined>())

const runAs = <T>(store: Store | undefined, run: () => T): T => storage.run(store, run)

/**
 * A filter that lets all code under it, and the request's cleanups, call `current`. It sees the keys of
 * filters on either side of it.
 *
 * @example
 * serve(ambient(auth(routes)))
 */
export const ambient: Filter = /* @__PURE__ */ layer({ kind: 'pass' }, (exchange, next) => {
  exchange.store.runAs = runAs
  return runAs(exchange.store, () => forward(exchange, next, exchange.request))
})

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

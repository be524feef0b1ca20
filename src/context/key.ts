import type { KeptValues } from '../binding/exchange.js'
import type { Extractor } from '../binding/extractor.js'

/** Names a value that a filter sets for a request. It is also the extractor that reads that value. */
export interface Key<Value = unknown, Name extends string = string> extends Extractor<Value, Name, never> {
  readonly kind: 'key'
  readonly name: Name
}

/** Reads a key from a store's values, or throws an error that names it. */
export function readKey<Value>(key: Key<Value>, values: KeptValues | undefined): Value {
  const value = values?.get(key)
  if (value !== undefined || values?.has(key)) return value as Value
  throw new Error(
    `No filter has set the key "${key.name}" for this request. Put its filter first in the spec, or around this ` +
      'handler. In Hono, add it before the route with app.use(middleware(filter)).',
  )
}

/**
 * Makes a key. Give each its own name, because the type checker tells keys apart by name.
 *
 * @example
 * const CurrentUser = key('user').of<User>()
 */
export function key<const Name extends string>(name: Name): { of<Value>(): Key<Value, Name> } {
  return {
    of<Value>() {
      const made: Key<Value, Name> = { kind: 'key', name, '~read': ({ store }) => readKey(made, store?.values) }
      return made
    },
  }
}

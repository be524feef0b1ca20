import type { KeptValues } from '../binding/exchange.js'
import type { Extractor } from '../binding/extractor.js'

/** Names a value that a filter sets for a request. It is also the extractor that reads that value. */
export interface Key<Value = unknown, Name extends string = string> extends Extractor<Value, Name, never> {
  readonly kind: 'key'
  readonly name: Name
}

/** Stands for this copy of reqbind. */
const COPY = {}

type Made = { readonly kind?: string; readonly name?: string; readonly '~copy'?: object }

/**
 * Whether two keys are one. Where a program holds two copies of reqbind, it tends to hold two of the module that
 * makes the key as well. So across copies, the name decides.
 */
export function isSameKey(one: Made, other: Made): boolean {
  return one === other || (other.kind === 'key' && one.name === other.name && one['~copy'] !== other['~copy'])
}

/** The key that holds this one's value: itself, or else its only namesake from another copy. */
export function holderOf(key: Key, values: KeptValues): Key {
  if (values.has(key)) return key
  const [twin, rival] = [...values.sources()].filter((source) => isSameKey(key, source))
  return twin && !rival ? (twin as Key) : key
}

/** Reads a key from a store's values, or throws an error that names it. */
export function readKey<Value>(key: Key<Value>, values: KeptValues | undefined): Value {
  const holder = values && holderOf(key, values)
  if (holder && values.has(holder)) return values.get(holder) as Value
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
      const made: Key<Value, Name> & Made = {
        kind: 'key',
        name,
        '~copy': COPY,
        '~read': ({ store }) => readKey(made, store?.values),
      }
      return made
    },
  }
}

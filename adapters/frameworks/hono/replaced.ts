// Hono's `bodyLimit` and `methodOverride` go on with a new Request, which does not carry the store.

import type { Context } from 'hono'
import { attached, contexts, type Exchange } from '../../../src/binding/exchange.js'

/** Hono throws where the runtime gave none. */
export function executionContextOf(c: Context): Context['executionCtx'] | undefined {
  try {
    return c.executionCtx
  } catch {
    return undefined
  }
}

/** `bodyLimit` reads a body of unknown length, and passes on a copy. */
const isCopy = (first: Request, { url, method, headers }: Request): boolean =>
  first.url === url &&
  first.bodyUsed &&
  method !== 'GET' &&
  (!headers.has('content-length') || headers.has('transfer-encoding'))

/** All of a request but what describes its body, and the parameter or header that names `method`. */
function outline({ url, headers }: Request, method: string): string {
  const { pathname, searchParams } = new URL(url)
  const isKept = ([name, value]: [string, string]): boolean =>
    !/^content-/.test(name) && value.toUpperCase() !== method.toUpperCase()
  return JSON.stringify([pathname, [...searchParams, ...headers].filter(isKept)])
}

/** A request that a handler makes up for its own app has another path or other headers, and gets its own store. */
const isOverride = (first: Request, second: Request): boolean =>
  first.method !== second.method && outline(first, second.method) === outline(second, second.method)

/**
 * The exchange of the request that this one stands in for. Only an object that is made anew for each
 * request leads back to it: a shared `env` would give one client the store of another.
 */
export function behindReplacement(c: Context): Exchange | undefined {
  const { env, req } = c
  if (!env) return undefined
  // Asking for the context is slow where there is none, and Node's own message does as well.
  const marked =
    attached(env.incoming ?? env) ??
    (contexts.areMarked && !env.incoming ? attached(executionContextOf(c) ?? c) : undefined)
  const first = marked?.request
  return first && (isCopy(first, req.raw) || isOverride(first, req.raw)) ? attached(first) : undefined
}

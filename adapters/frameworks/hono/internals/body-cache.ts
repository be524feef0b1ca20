// Hono keeps the body that it has read in `bodyCache`. Its types say that this holds values. It holds promises.

import type { Context, HonoRequest } from 'hono'
import type { TakenBody } from '../../../../src/binding/exchange.js'
import { LazyPromise } from './lazy-promise.js'

type Cache = Record<string, PromiseLike<unknown> | undefined>

let isKnown: boolean | undefined

/** Whether a request of Hono's gives back the very promise that was put in its cache. */
function hasKnownCache({ constructor: Made }: HonoRequest): boolean {
  try {
    const probe: HonoRequest = Reflect.construct(Made, [new Response()])
    const kept = Promise.resolve()
    ;(probe.bodyCache as Cache).arrayBuffer = kept
    return (probe.arrayBuffer() as unknown) === kept
  } catch {
    return false
  }
}

const cacheOf = ({ req }: Context): Cache | undefined =>
  (isKnown ??= hasKnownCache(req)) ? (req.bodyCache as Cache) : undefined

/** The body that Hono has read. The cache has it in its first form, which a form's own boundary depends on. */
export function takenBody(c: Context): Promise<TakenBody> | undefined {
  const cache = cacheOf(c)
  if (!cache) return c.req.arrayBuffer()
  return (cache.arrayBuffer ?? cache.blob ?? cache.text ?? cache.formData) as Promise<TakenBody> | undefined
}

/** Lets Hono read a body after us: from its cache, or else from a request that replays the body. */
export function shareBody(c: Context, bytes: () => Promise<Uint8Array>, replay: () => Request): void {
  const cache = cacheOf(c)
  // The bytes are copied only if Hono is asked for them.
  if (cache) cache.arrayBuffer = new LazyPromise(() => bytes().then((whole) => whole.slice().buffer)) as never
  else c.req.raw = replay()
}

/** What Hono has read of an old body must not stand in for a new one. */
export function forgetBody(c: Context): void {
  if (cacheOf(c)) c.req.bodyCache = {}
  else if (c.req.raw.bodyUsed)
    throw new Error('With this version of Hono, a filter cannot replace a body that was read.')
}

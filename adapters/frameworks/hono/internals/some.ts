// Hono's `some(a, b)` tries `b` only if `a` throws, but a filter refuses with a response.

import type { Context, Next } from 'hono'
import { some } from 'hono/combine'
import { HTTPException } from 'hono/http-exception'
import { matchedRoutes } from 'hono/route'
import { amendResponses } from './response.js'

let samples: string[] | undefined

/** The source of the handler that `some` makes, and of the `next` that it hands on. A runtime may hide all source. */
function samplesOf(c: Context): string[] {
  const made: unknown[] = []
  const handler = some(async (_, next) => void made.push(next))
  handler(c, async () => {}).catch(() => {})
  return [handler, ...made].map(String).filter((source) => !source.includes('[native code]'))
}

/**
 * Whether `some` has called this middleware. Hono does not say, so `next` and the route's handler are compared with
 * those of a real `some`. If neither matches, the refusal is simply sent.
 */
export function isAlternative(c: Context, next: Next): boolean {
  samples ??= samplesOf(c)
  return samples.includes(String(next)) || samples.includes(String(matchedRoutes(c)[c.req.routeIndex]?.handler))
}

/**
 * An error that makes `some` go on. If this was the last choice, Hono hands the error to `onError`. The client
 * must still get the refusal, and not a 500, so that takes the place of what `onError` gives.
 */
export function passOver(c: Context, response: Response): Error {
  const refusal = new HTTPException(response.status as 401, { res: response, message: 'A filter refused the request.' })
  amendResponses(c, (given) => {
    if (c.error !== refusal) return given
    c.error = undefined
    return response
  })
  return refusal
}

// Hono's `some(a, b)` tries `b` only if `a` throws, but a filter refuses with a response.

import type { Context, Next } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { matchedRoutes } from 'hono/route'
import { install } from '../respond.js'

/**
 * Whether `some` has called this middleware. Hono does not say, so it is told by two signs: `some` is what
 * the route was given, or `next` is a named function, which Hono's own is not. The second survives minifying.
 */
export function isAlternative(c: Context, next: Next): boolean {
  return next.name !== '' || matchedRoutes(c)[c.req.routeIndex]?.handler.name === 'some'
}

/**
 * An error that makes `some` go on. If this was the last choice, Hono hands the error to `onError`. The client
 * must still get the refusal, and not a 500, so the context takes that in the place of what `onError` gives.
 */
export function passOver(c: Context, response: Response): Error {
  const refusal = new HTTPException(response.status as 401, { res: response, message: 'A filter refused the request.' })
  Object.defineProperty(c, 'res', {
    configurable: true,
    get: () => Reflect.get(Object.getPrototypeOf(c), 'res', c),
    set(given: Response | undefined) {
      Reflect.deleteProperty(c, 'res')
      if (c.error !== refusal) c.res = given
      else {
        c.error = undefined
        install(c, response)
      }
    },
  })
  return refusal
}

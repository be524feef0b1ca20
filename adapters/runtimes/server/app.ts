import { arrive, type Exchange } from '../../../src/binding/exchange.js'
import type { Satisfied } from '../../../src/binding/types.js'
import { adopt, type Eventually } from '../../../src/eventually.js'
import type { FetchHandler } from '../../../src/index.js'
import { problem, toResponse } from '../../../src/problems/problem.js'
import type { Pending } from './pending.js'

// With `never[]`, a handler may declare whatever further parameters its runtime passes.
type Fetch<Needs extends string> = FetchHandler<Needs, never[]>

/** A fetch handler, or an object with a `fetch` such as a Hono app. It does not compile if a key lacks its filter. */
export type App<Needs extends string = never> =
  (Fetch<Needs> & Satisfied<Needs>) | ({ readonly fetch: Fetch<Needs> } & Satisfied<Needs>)

/** Logs an exception, and gives the client a 500 that says nothing about it. */
export function answerBug(error: unknown): Response {
  console.error(error)
  return toResponse(problem(500))
}

function checked(response: unknown): Response {
  // Not by class, which @hono/node-server replaces, and not by `status`, which a Problem has too.
  const isResponse = typeof (response as Response | undefined)?.arrayBuffer === 'function'
  return isResponse ? (response as Response) : answerBug(new TypeError('The handler returned no Response.'))
}

/** Gives the app as one function. It is bound, because an object's `fetch` may use `this`. */
export function fetchOf<Needs extends string>(app: App<Needs>): FetchHandler {
  const target = app as FetchHandler | { fetch?: FetchHandler } | undefined
  if (typeof target === 'function') return target
  if (typeof target?.fetch === 'function') return target.fetch.bind(target)
  throw new TypeError('Expected a fetch handler, or an object with one such as a Hono app.')
}

/** What a runtime calls for each request. It neither throws nor rejects. */
export type Entry = (request: Request, env: unknown, context: object | undefined) => Eventually<Response>

/**
 * Wraps a handler for a runtime, which must not pass one `context` object to two requests.
 * A response that is not there at once is counted in `pending`.
 */
export function entryPoint(fetch: FetchHandler, pending?: Pending): Entry {
  return (request, env, context) => {
    let root: Exchange | undefined
    function answer(given: unknown): Response {
      const response = checked(given)
      // A 500 that was made outside every layer lacks the headers of `scope.headers`.
      return root?.addHeaders?.(response) ?? response
    }
    function settle(given: unknown): Response {
      pending?.end()
      return answer(given)
    }
    try {
      root = arrive(request, env, context)
      const response = adopt(fetch(request, env, context))
      if (!(response instanceof Promise)) return answer(response)
      pending?.begin()
      return response.then(settle, (error: unknown) => settle(answerBug(error)))
    } catch (error) {
      return answer(answerBug(error))
    }
  }
}

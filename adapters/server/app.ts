import { arrive } from '../../src/binding/exchange.js'
import type { Satisfied } from '../../src/binding/types.js'
import { adopt, type Eventually } from '../../src/eventually.js'
import { problem, toResponse } from '../../src/problems/problem.js'

// `never` admits any further parameters that a handler declares for its runtime.
type Fetch<Needs extends string> = ((request: Request, ...args: never[]) => Eventually<Response>) & {
  readonly '~needs'?: Needs
}

/** A fetch handler, or an object with one such as a Hono app. Every key that it reads must have its filter. */
export type App<Needs extends string = never> =
  (Fetch<Needs> & Satisfied<Needs>) | ({ readonly fetch: Fetch<Needs> } & Satisfied<Needs>)

/** A bug goes to the log, and nothing of it to the client. */
export function answerBug(error: unknown): Response {
  console.error(error)
  return toResponse(problem(500))
}

function checked(response: unknown): Response {
  const isResponse = typeof (response as Response | undefined)?.status === 'number'
  return isResponse ? (response as Response) : answerBug(new TypeError('The handler returned no Response.'))
}

/** What a runtime calls for each request. It never throws, and `context` must be this request's own. */
export function entryPoint<Needs extends string>(
  app: App<Needs>,
): (request: Request, env: unknown, context: object | undefined) => Eventually<Response> {
  const target = app as Fetch<Needs> | { fetch: Fetch<Needs> }
  const fetch = (typeof target === 'function' ? target : target.fetch.bind(target)) as (...args: unknown[]) => unknown
  return (request, env, context) => {
    try {
      arrive(request, env, context)
      const response = adopt(fetch(request, env, context))
      return response instanceof Promise ? response.then(checked, answerBug) : checked(response)
    } catch (error) {
      return answerBug(error)
    }
  }
}

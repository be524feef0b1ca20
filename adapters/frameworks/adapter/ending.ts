import { answerOf, isResponse } from '../../../src/binding/answer.js'
import { attach, attached, type Exchange } from '../../../src/binding/exchange.js'
import type { Plan } from '../../../src/binding/plan.js'
import { Problem, toResponse } from '../../../src/problems/problem.js'
import { promisesIn } from './promises.js'
import { locationOf } from './refusal.js'
import type { AdapterOptions } from './types.js'

export type UserFunction<Args extends unknown[]> = (values: unknown, ...args: Args) => unknown

/** How a call ended. Cleanups always get a response, so data and a thrown redirect have one that stands in. */
export type Ending = { readonly response: Response } & (
  | { readonly kind: 'response' | 'refusal' }
  | { readonly kind: 'data'; readonly data: unknown; readonly isHeld: boolean }
  | { readonly kind: 'redirect'; readonly thrown: unknown }
)

/** A thrown `Response`, or a host's own class with the same status and headers, if it is a redirect. */
function thrownResponse(thrown: unknown): Response | undefined {
  const shape = thrown as Response | undefined
  if (typeof shape?.headers?.get !== 'function' || !locationOf(shape)) return undefined
  // An HTTP client's error about another server's redirect is a failure, and no answer to our client.
  if (thrown instanceof Error || shape.url) return undefined
  return isResponse(thrown) ? thrown : new Response(null, { status: shape.status, headers: shape.headers })
}

/** Runs a spec and its function. A failure rejects, and so reaches the cleanups as their `error`. */
export async function endingOf<Args extends unknown[]>(
  exchange: Exchange,
  plan: Plan,
  fn: UserFunction<Args>,
  args: Args,
  host: AdapterOptions<Args, unknown>,
): Promise<Ending> {
  let result: unknown
  try {
    const values = await plan.run(exchange)
    result = values instanceof Problem ? values : await answerOf(exchange, () => fn(values, ...args), values, args)
  } catch (thrown) {
    const own = host.redirect?.(thrown)
    if (own) {
      // The host has yet to escape it, and a header takes no text past Latin-1.
      const location = own.location.replace(/[^ -~]+/g, encodeURI)
      return { kind: 'redirect', thrown, response: new Response(null, { status: own.status, headers: { location } }) }
    }
    const response = thrownResponse(thrown)
    if (response) return { kind: 'refusal', response }
    throw thrown
  }
  if (result instanceof Problem) return { kind: 'refusal', response: toResponse(result) }
  if (isResponse(result)) return { kind: 'response', response: result }

  const { store } = exchange
  const sent = store?.hasCleanups ? (host.sent?.(...args) ?? promisesIn(result)) : undefined
  if (sent) store?.hold(sent)
  const response = new Response(null, { status: host.status?.(result, ...args) ?? 200 })
  return { kind: 'data', data: result, isHeld: sent !== undefined, response }
}

/** Does `work` inside the request's store, so that its commits are done when this settles. */
export async function inStore(exchange: Exchange, plan: Plan, work: () => Promise<Ending>): Promise<Ending> {
  const { request, parent } = exchange
  let ending: Ending | undefined
  // An app that is handed the request then finds the host's `waitUntil`.
  attach(request, exchange)
  try {
    const response = await plan.within(exchange, async () => (ending = await work()).response)
    // An upload that fails in mid-stream puts its problem in the place of the result.
    return ending?.response.status === response.status ? { ...ending, response } : { kind: 'refusal', response }
  } finally {
    if (attached(request) === exchange) attach(request, parent)
  }
}

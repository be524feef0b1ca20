import type { Context, Env, Handler } from 'hono'
import { answerOf, responseOf } from '../../../src/binding/answer.js'
import { declare } from '../../../src/binding/declaration.js'
import type { Exchange } from '../../../src/binding/exchange.js'
import type { Spec } from '../../../src/binding/extractor.js'
import { type Bound, Plan } from '../../../src/binding/plan.js'
import type { Answer, Unwrapped, Values } from '../../../src/binding/types.js'
import { chainWith, type Eventually } from '../../../src/eventually.js'
import { Problem } from '../../../src/problems/problem.js'
import type { ClientInput } from './client/input.js'
import type { SpecResponse } from './client/output.js'
import { exchangeOf, type HonoHost } from './host.js'
import { refuse } from './refuse.js'

/** The responses that a handler's answer holds in an `err`. */
type ErrResponse<Answered> = Answered extends { readonly error: infer E } ? Extract<E, Response> : never

const send = (outcome: unknown, exchange: Exchange): Response =>
  outcome instanceof Problem ? refuse((exchange.host as HonoHost).c, outcome) : responseOf(outcome, exchange)

/**
 * Makes a Hono handler that calls `respond` with the spec's values, or answers with their problem.
 * To type the app's bindings or variables, annotate `c`.
 *
 * @example
 * app.get('/users/:id', route({ id: path('id', v.number()) }, ({ id }, c) => c.json(users.get(id))))
 */
export function route<S extends Spec, A extends Answer<Response>, E extends Env = Env>(
  spec: S,
  respond: (values: Values<S>, c: Context<E>) => A,
): Handler<
  E,
  string,
  ClientInput<S>,
  Promise<Extract<Unwrapped<A>, Response> | ErrResponse<Awaited<A>> | SpecResponse<S>>
> {
  const plan = new Plan(spec)

  function answer(values: Bound | Problem, exchange: Exchange): Eventually<Response> {
    const { c } = exchange.host as HonoHost
    const outcome = values instanceof Problem ? values : answerOf(exchange, respond, values as Values<S>, c)
    return chainWith(outcome, send, exchange)
  }
  const work = (exchange: Exchange): Eventually<Response> => chainWith(plan.run(exchange), answer, exchange)

  return declare((c: Context) => plan.within(exchangeOf(c), work), { kind: 'handler', spec }) as never
}

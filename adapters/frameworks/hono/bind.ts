import type { Context, MiddlewareHandler, Next } from 'hono'
import { declare } from '../../../src/binding/declaration.js'
import type { Spec } from '../../../src/binding/extractor.js'
import { type Bound, Plan } from '../../../src/binding/plan.js'
import type { Values } from '../../../src/binding/types.js'
import { chain } from '../../../src/eventually.js'
import { asProblem, Problem } from '../../../src/problems/problem.js'
import type { ClientInput } from './client/input.js'
import type { SpecResponse } from './client/output.js'
import { exchangeOf } from './host.js'
import { install } from './internals/response.js'
import { runRest } from './internals/thrown-problems.js'
import { refuse } from './refuse.js'
import { conclude, proceed } from './respond.js'

/** Runs the rest of the chain and gives nothing, since Hono would take any value for the response. */
async function goOn(c: Context, next: Next): Promise<void> {
  try {
    await runRest(c, next)
  } catch (error) {
    const refusal = asProblem(error)
    if (!refusal) throw error
    install(c, refuse(c, refusal))
  }
}

/**
 * Middleware that puts each value of a spec in `c.var`, or answers with their problem.
 *
 * @example
 * app.get('/orders', bind({ page: selector() }), (c) => c.json(orders.find(c.var.page)))
 */
export function bind<S extends Spec>(
  spec: S,
): MiddlewareHandler<{ Variables: Values<S> }, string, ClientInput<S>, SpecResponse<S>> {
  const plan = new Plan(spec)

  /** Gives the response to a problem, or else sets the variables. */
  function apply(c: Context, values: Bound | Problem): Response | undefined {
    if (values instanceof Problem) return refuse(c, values)
    for (const name of plan.names) c.set(name, values[name])
    return undefined
  }

  function middleware(c: Context, next: Next): unknown {
    const exchange = exchangeOf(c)
    if (!exchange.store && !plan.openStore)
      return chain<Bound | Problem, unknown>(plan.run(exchange), (values) => apply(c, values) ?? goOn(c, next))
    const work = plan.within(exchange, () =>
      chain(plan.run(exchange), (values) => apply(c, values) ?? proceed(c, next)),
    )
    return conclude(c, work)
  }
  return declare(middleware, { kind: 'pass', spec }) as never
}

import { err, ok, type Result, ResultAsync } from 'neverthrow'
import { withRules } from '../decoding/words/rules.js'
import { Problem } from '../problems/problem.js'
import type { Spec } from './extractor.js'
import { Plan } from './plan.js'
import { type RouteOptions, router } from './routing.js'
import type { Values } from './types.js'

/**
 * Reads a spec from a request, and gives a `Result` of its values or their problem. If your own code throws anything
 * but a problem, the result rejects.
 *
 * @example
 * const result = await extract({ limit: query('limit', v.number()) }, request)
 * if (result.isErr()) return toResponse(result.error)
 */
export function extract<S extends Spec>(
  spec: S,
  request: Request,
  options: RouteOptions = {},
): ResultAsync<Values<S>, Problem> {
  const plan = new Plan(spec)
  const exchange = router(options)(request, [])

  async function run(): Promise<Result<Values<S>, Problem>> {
    if (exchange instanceof Problem) return err(exchange)
    exchange.store ??= plan.openStore?.()
    const outcome = await plan.run(exchange)
    return outcome instanceof Problem ? err(withRules(outcome)) : ok(outcome as Values<S>)
  }
  return new ResultAsync(run())
}

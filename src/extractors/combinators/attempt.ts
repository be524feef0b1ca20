import { err, ok, type Result } from 'neverthrow'
import type { Extractor } from '../../binding/extractor.js'
import { withRules } from '../../decoding/words/rules.js'
import { chain } from '../../eventually.js'
import { Problem } from '../../problems/problem.js'
import { after, planApart, readApart } from './staged.js'

/**
 * Gives a neverthrow `Result` of the extractor's value or its problem, and lets the request go on.
 * An exception is still an exception.
 *
 * @example
 * handler({ page: attempt(query('page', v.number())) }, ({ page }) => Response.json(list(page.unwrapOr(1))))
 */
export function attempt<Value, Needs extends string, Input>(
  extractor: Extractor<Value, Needs, Input>,
): Extractor<Result<Value, Problem>, Needs, { attempt: Input }> {
  const plan = planApart(extractor, 'attempt')
  const { admit } = plan
  return {
    kind: 'attempt',
    spec: { value: extractor },
    '~read': (exchange, binding) =>
      after(readApart(plan, exchange, binding), (outcome) => {
        if (!(outcome instanceof Problem)) return ok(outcome)
        // The problem has been handled, so it is no error for the cleanups, even if it was thrown.
        exchange.thrown = undefined
        return err(withRules(exchange.review?.(outcome) ?? outcome))
      }),
    // A filter in it still runs first. Its refusal waits for `~read`.
    '~admit': admit && ((exchange, binding) => chain(admit(exchange, binding), () => undefined)),
    '~store': plan.openStore,
  }
}

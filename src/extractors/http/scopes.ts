import { fromGuard } from '../../binding/answer.js'
import type { Extractor } from '../../binding/extractor.js'
import type { InputsOf, NeedsOf, SetsOf } from '../../binding/types.js'
import { checkpoint } from '../../context/checkpoint.js'
import type { FilterExtractor } from '../../context/filter.js'
import { scoped } from '../../context/lifetime/scope.js'
import { type Problem, problem } from '../../problems/problem.js'

type Granted = readonly string[] | ReadonlySet<string> | undefined

/** RFC 6750's `scope-token`. */
const NAME = /^[!#-[\]-~]+$/

/**
 * A guard that answers 403 unless `granted` gives each of the names. The OpenAPI document lists them.
 *
 * @example
 * const Granted = provide({ user: CurrentUser }, ({ user }) => user.scopes)
 * route({ auth, mayWrite: scopes(Granted, ['orders:write']) }, placeOrder)
 */
export function scopes<E extends Extractor<Granted>>(
  granted: E,
  names: readonly string[],
): FilterExtractor<true, NeedsOf<{ granted: E }>, InputsOf<{ granted: E }> | { status: 403 }, SetsOf<{ granted: E }>> {
  if (!Array.isArray(names) || !names.every((name) => typeof name === 'string' && NAME.test(name))) {
    throw new TypeError('scopes() needs a list of names such as "orders:write", with no spaces or quotes.')
  }
  const needed: readonly string[] = [...names]
  const headers = { 'www-authenticate': `Bearer error="insufficient_scope", scope="${needed.join(' ')}"` }

  function allows({ granted }: { granted: Granted }): true | Problem {
    if (typeof granted === 'string') {
      throw new TypeError("scopes() needs a list or a set of what is granted, and got a string. Split it at ' '.")
    }
    const held = new Set(granted)
    const lacking = needed.filter((name) => !held.has(name))
    return lacking.length === 0 || problem(403, `The credentials lack the scope ${lacking.join(' and ')}.`, { headers })
  }
  const spec = { granted }
  return checkpoint({ kind: 'guard', spec, scopes: needed }, scoped(spec, allows, fromGuard)) as never
}

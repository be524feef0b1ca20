import type { Exchange } from '../binding/exchange.js'
import type { Spec } from '../binding/extractor.js'
import type { InputsOf, NeedsOf, SetsOf, Values } from '../binding/types.js'
import { withRules } from '../decoding/words/rules.js'
import { distinct, withDetail } from '../problems/failure.js'
import { type Issue, type Problem, problem } from '../problems/problem.js'
import { checkpoint } from './checkpoint.js'
import type { FilterExtractor } from './filter.js'
import { inOrder } from './reviews.js'

/** An issue is reworded once: by the innermost `messages` that has words for it. */
const reworded = /* @__PURE__ */ new WeakSet<Issue>()

function rewordIssue(issue: Issue, wordsFor: (issue: Issue) => unknown): Issue {
  const text = reworded.has(issue) ? undefined : wordsFor(issue)
  if (text === undefined || text === null) return issue
  if (typeof text !== 'string')
    throw new TypeError('The function of messages() must return a string or undefined, at once.')
  const copy = withDetail(issue, text)
  reworded.add(copy)
  return copy
}

function rewordProblem(found: Problem, wordsFor: (issue: Issue) => unknown): Problem {
  if (found.errors.length === 0) return found
  const errors = withRules(found).errors.map((issue) => rewordIssue(issue, wordsFor))
  // A 401 or a 413 has its issue's text as its own detail.
  const detail = errors[found.errors.findIndex((issue) => issue.detail === found.detail)]?.detail ?? found.detail
  return problem(found.status, detail, { ...found, detail, errors: distinct(errors) })
}

/**
 * Rewords the issues of a request, those of a `submission` too. Return `undefined` to keep an issue's text.
 * Wrap a handler in it, or put it first in a spec.
 *
 * @example
 * const translated = messages({ locale: language(['en', 'de']) }, ({ code, rule }, { locale }) =>
 *   catalogues[locale]?.[rule?.name ?? code]?.(rule?.value),
 * )
 */
export function messages<S extends Spec>(
  spec: S,
  reword: (issue: Issue, values: Values<S>) => string | undefined,
): FilterExtractor<true, NeedsOf<S>, InputsOf<S>, SetsOf<S>> {
  function install(values: unknown, exchange: Exchange): void {
    const wordsFor = (issue: Issue): unknown => reword(issue, values as Values<S>)
    exchange.review = inOrder((found) => rewordProblem(found, wordsFor), exchange.review)
  }
  return checkpoint({ kind: 'filter', spec }, install) as never
}

import type { Exchange } from '../../binding/exchange.js'
import { carryHeaders } from '../../problems/carry-headers.js'
import { toResponse } from '../../problems/problem.js'
import type { Outcome } from './cleanup.js'
import { frameworkOf } from './framework.js'

/**
 * An upload can turn out to be bad while the handler reads it. The client then gets that problem, unless the
 * handler has answered with a redirect or a refusal of its own.
 */
export function withLateProblem(exchange: Exchange, outcome: Outcome): Outcome {
  const { lateProblem } = exchange
  if (!lateProblem) return outcome
  // Outer layers get a problem like any other, which they are free to reshape.
  for (let each: Exchange | undefined = exchange; each; each = each.parent) each.lateProblem = undefined
  const { response } = outcome
  if (response && response.status >= 300 && response.status < 500) return outcome
  response?.body?.cancel().catch(() => {})
  return { response: carryHeaders(toResponse(lateProblem), frameworkOf(exchange)?.discard?.() ?? []) }
}

import type { Exchange } from '../../binding/exchange.js'
import { carryHeaders } from '../../problems/carry-headers.js'
import { asProblem, type Problem, toResponse } from '../../problems/problem.js'
import type { Outcome } from './cleanup.js'
import { frameworkOf } from './framework.js'

/** Code that knows nothing of reqbind may throw a problem too. It is answered like a returned one. */
export function thrownIn(exchange: Exchange, error: unknown, headers?: Headers): Outcome {
  const refusal = asProblem(error)
  if (!refusal) return { error }
  exchange.thrown = error as Problem
  return { response: carryHeaders(toResponse(refusal), headers ?? frameworkOf(exchange)?.headersSoFar?.() ?? []) }
}

// The one rule for what a filter, guard, provider or handler may answer with, and which answers stop the request.

import { type Eventually, isThenable } from '../eventually.js'
import { asProblem, Problem, problem, Reply, toResponse } from '../problems/problem.js'
import type { Exchange } from './exchange.js'
import { notAResponse } from './mistakes.js'

interface AnyResult {
  isOk(): boolean
  readonly value?: unknown
  readonly error?: unknown
}

/** Checks the shape and not the class, because the user's neverthrow may be another copy than ours. */
export function isResult(value: unknown): value is AnyResult {
  const shape = value as Record<string, unknown> | null | undefined
  return typeof shape?.isOk === 'function' && typeof shape.isErr === 'function'
}

/** Checks the shape here too, because some servers replace the global class, and `fetch` still makes the original. */
export function isResponse(value: unknown): value is Response {
  return typeof value === 'object' && value !== null && 'bodyUsed' in value && 'status' in value
}

/** The refusal that an `err` holds, if it holds one. */
function refusalIn({ error }: AnyResult): Problem | undefined {
  return asProblem(error) ?? (isResponse(error) ? new Reply(error) : undefined)
}

/** A fetched response has a URL. It is data from another server, and not an answer to our client. */
function refusalOf(bare: unknown): Problem | undefined {
  return asProblem(bare) ?? (isResponse(bare) && bare.status >= 300 && bare.url === '' ? new Reply(bare) : undefined)
}

/** Inside reqbind, an instance of `Problem` stops the request. So a problem that is meant as a value travels as a copy. */
export const asValue = (value: unknown): unknown => (value instanceof Problem ? { ...value } : value)

/** Reads a handler's answer as a value or a `Problem`. */
function fromHandler(answer: unknown): unknown {
  if (!isResult(answer)) return asProblem(answer) ?? answer
  if (answer.isOk()) return asValue(answer.value)
  const refusal = refusalIn(answer)
  if (refusal) return refusal
  throw new TypeError('An err() must hold a Problem or a Response. Make one with problem(status, detail).', {
    cause: answer.error,
  })
}

/** Reads a provider's or filter's answer as a value or a `Problem`. */
export function fromProvider(answer: unknown): unknown {
  return refusalOf(answer) ?? fromHandler(answer)
}

/** Reads a guard's answer as `true` or a `Problem`. Anything unclear refuses, such as `'yes'` or `ok(false)`. */
export function fromGuard(answer: unknown): true | Problem {
  if (isResult(answer) ? answer.isOk() && answer.value !== false : answer === true) return true
  return (isResult(answer) ? refusalIn(answer) : refusalOf(answer)) ?? problem(403, 'This request is not allowed.')
}

function caught(exchange: Exchange, error: unknown): Problem {
  const refusal = asProblem(error)
  if (!refusal) throw error
  exchange.thrown = error as Problem
  return refusal
}

/** Calls user code, and gives its value or the `Problem` that stops the request. A thrown problem counts as returned. */
export function answerOf<A, B>(
  exchange: Exchange,
  call: (first: A, second: B) => unknown,
  first: A,
  second: B,
  read: (answer: unknown) => unknown = fromHandler,
): Eventually<unknown> {
  let answer: unknown
  try {
    answer = call(first, second)
  } catch (error) {
    return caught(exchange, error)
  }
  return isThenable(answer) ? Promise.resolve(answer).then(read, (error) => caught(exchange, error)) : read(answer)
}

/** The response for what `answerOf` gave. `author` names the function, for the error if it gave something else. */
export function responseOf(outcome: unknown, { root }: Exchange, author = 'The handler'): Response {
  if (isResponse(outcome)) return outcome
  if (asProblem(outcome)) return toResponse(outcome as Problem)
  // On Bun, a handler that has upgraded the connection returns nothing.
  if (outcome === undefined && root.request.headers.has('upgrade')) return outcome as never
  throw notAResponse(outcome, author)
}

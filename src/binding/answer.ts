import { type Eventually, isThenable } from '../eventually.js'
import { Problem } from '../problems/problem.js'

interface AnyResult {
  isOk(): boolean
  readonly value?: unknown
  readonly error?: unknown
}

/** By shape and not by class, because the user's neverthrow may be another copy than ours. */
export function isResult(value: unknown): value is AnyResult {
  const shape = value as Record<string, unknown> | null | undefined
  return typeof shape?.isOk === 'function' && typeof shape.isErr === 'function'
}

function unwrapNow(answer: unknown): unknown {
  if (!isResult(answer)) return answer
  if (answer.isOk()) return answer.value
  if (answer.error instanceof Problem) return answer.error
  throw new TypeError('An err() must hold a Problem. Make one with problem(status, detail).', { cause: answer.error })
}

/** The value or `Problem` inside what user code returned. */
export function unwrap(answer: unknown): Eventually<unknown> {
  return isThenable(answer) ? Promise.resolve(answer).then(unwrapNow) : unwrapNow(answer)
}

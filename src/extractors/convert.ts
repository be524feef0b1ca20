import { type GenericSchema, pipe, rawTransform, string } from 'valibot'
import { asValue, isResult } from '../binding/answer.js'
import type { Unwrapped } from '../binding/types.js'
import { isThenable } from '../eventually.js'
import { asProblem, Problem } from '../problems/problem.js'

const FAILED = Symbol()

function outcomeOf(fn: (text: string) => unknown, text: string): unknown {
  try {
    const answer = fn(text)
    if (!isResult(answer)) return asProblem(answer) ?? answer
    return answer.isOk() ? asValue(answer.value) : FAILED
  } catch {
    return FAILED
  }
}

/**
 * Makes a schema of a synchronous function that parses text. If the function throws or returns an
 * `err`, the client gets `message`. It never gets the error's own text, which may repeat the input.
 *
 * @example
 * query('next', convert((text) => new URL(text), 'Expected a URL.'))
 */
export function convert<A>(
  fn: ((text: string) => A) & ([A] extends [never] ? unknown : A extends { then: unknown } ? never : unknown),
  message = 'Expected a valid value.',
): GenericSchema<string, Unwrapped<A>> {
  if (typeof fn !== 'function') throw new TypeError('convert() needs a function that parses text.')
  return pipe(
    string(),
    rawTransform(({ dataset, addIssue }) => {
      const outcome = outcomeOf(fn, dataset.value)
      if (outcome === FAILED) addIssue({ message })
      // The validator sends a problem that it finds as an issue's input.
      if (outcome instanceof Problem) addIssue({ message, input: outcome })
      if (!isThenable(outcome)) return outcome as Unwrapped<A>
      // Its failure would come too late to refuse the request, and must not end the process either.
      Promise.resolve(outcome).catch(() => {})
      throw new TypeError('convert() needs a synchronous function. For one that waits, use v.rawTransformAsync.')
    }),
  )
}

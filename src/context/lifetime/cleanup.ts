import { adopt, type Eventually } from '../../eventually.js'

/** How a request went. `error` is there if the handler, a commit or the response's stream failed. */
export interface Outcome {
  readonly response?: Response | undefined
  readonly error?: unknown
}

/** A function given to `scope.defer`. It may be async. */
export type Cleanup = (outcome: Outcome) => unknown

/** Even `undefined` can be thrown, so this checks whether `error` is there. */
export const hasFailed = (outcome: Outcome): boolean => 'error' in outcome

/** Logs an error that comes too late to be the response. */
export function report(error: unknown): void {
  try {
    console.error('reqbind: a cleanup failed:', error)
  } catch {
    // A broken logger must not stop the remaining cleanups.
  }
}

/**
 * Runs cleanups last in, first out, each once and whatever the others do. `onError` gives the outcome
 * for the next one. It makes no promise unless a cleanup does.
 */
function unwind(
  cleanups: Cleanup[],
  outcome: Outcome,
  onError: (error: unknown, outcome: Outcome) => Outcome,
): Eventually<Outcome> {
  for (let cleanup = cleanups.pop(); cleanup; cleanup = cleanups.pop()) {
    try {
      const result = adopt(cleanup(outcome))
      if (!(result instanceof Promise)) continue
      return result.then(
        () => unwind(cleanups, outcome, onError),
        (error: unknown) => unwind(cleanups, onError(error, outcome), onError),
      )
    } catch (error) {
      outcome = onError(error, outcome)
    }
  }
  return outcome
}

function carryOn(error: unknown, outcome: Outcome): Outcome {
  report(error)
  return outcome
}

/** The first error becomes the outcome, so that the remaining transactions roll back. */
export function unwindCommits(commits: Cleanup[], outcome: Outcome): Eventually<Outcome> {
  return unwind(commits, outcome, (error, sofar) => (hasFailed(sofar) ? carryOn(error, sofar) : { error }))
}

export function unwindLate(cleanups: Cleanup[], outcome: Outcome): Eventually<Outcome> {
  return unwind(cleanups, outcome, carryOn)
}

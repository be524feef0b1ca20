/** How a request went. `error` is there if the handler, a commit or the response's stream failed. */
export interface Outcome {
  readonly response?: Response | undefined
  readonly error?: unknown
}

export type Cleanup = (outcome: Outcome) => unknown

/** For errors that no response can carry any more. */
export function reportLate(error: unknown): void {
  console.error('reqbind: a cleanup failed:', error)
}

/** Runs cleanups last in, first out, each once and whatever the others do. `onError` gives the next one's outcome. */
export async function unwind(
  cleanups: Cleanup[],
  outcome: Outcome,
  onError: (error: unknown, outcome: Outcome) => Outcome,
): Promise<Outcome> {
  for (let cleanup = cleanups.pop(); cleanup; cleanup = cleanups.pop()) {
    try {
      await cleanup(outcome)
    } catch (error) {
      outcome = onError(error, outcome)
    }
  }
  return outcome
}

export function unwindLate(cleanups: Cleanup[], outcome: Outcome): Promise<Outcome> {
  return unwind(cleanups, outcome, (error) => {
    reportLate(error)
    return outcome
  })
}

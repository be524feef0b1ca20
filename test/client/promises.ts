import { describe, expect, test } from 'vitest'
import { trialsOr } from '../oracle/dice.js'
import { requestTrial, responseTrial } from './trials.js'

/** The share of the values that arrived. A trial throws for one that arrives changed. */
async function shareArriving(trial, library, trials: number): Promise<number> {
  const endings = { arrived: 0, thrown: 0, skipped: 0 }
  for (let seed = 0; seed < trials; seed++) for (const ending of await trial(library, seed)) endings[ending]++
  return endings.arrived / (endings.arrived + endings.thrown + endings.skipped)
}

/** The client's two promises, as properties of some libraries. `requests` is the usual number of trials. */
export const roundTrips = (libraries, requests: number) =>
  describe.each(Object.entries(libraries))('with %s', { timeout: trialsOr(1000) * 100 }, (_, library) => {
    test('a value reaches the handler unchanged, or the client throws before it sends', async () => {
      // A client that always threw would keep the promise too.
      expect(await shareArriving(requestTrial, library, trialsOr(requests))).toBeGreaterThan(0.7)
    })

    test('the caller gets what the handler sent', async () => {
      expect(await shareArriving(responseTrial, library, trialsOr(requests / 3))).toBe(1)
    })
  })

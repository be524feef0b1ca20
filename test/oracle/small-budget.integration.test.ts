// With a budget of one issue, the oracles' ordinary inputs pass it. reqbind may then refuse more than the library
// and call less of the user's code, but what it accepts is what the library gives.

import { expect, test } from 'vitest'
import { trialsOr } from './dice.js'
import { patched } from './patched.js'

const PROGRAM = `export * as v from 'valibot'
  export { jsonTrial } from './test/oracle/json-trial.js'
  export { oracleTrial } from './test/zod/oracle.js'
  export { FLAVOURS } from './test/zod/flavours.js'`

const withSmallBudget = () =>
  patched(
    PROGRAM,
    [/src.limits\.ts$/, /ISSUE_BUDGET = \w+/g, 'ISSUE_BUDGET = 0'],
    [/reading.budget\.ts$/, /MOST_KEPT = .*/g, 'MOST_KEPT = 1'],
  )

const trials = trialsOr(1500)

test('past the budget, nothing gets in that the library refuses', { timeout: 0 }, async () => {
  const { v, jsonTrial, oracleTrial, FLAVOURS } = await withSmallBudget()
  const flavours = Object.values(FLAVOURS)
  let accepted = 0
  for (let seed = 1; seed <= trials; seed++) {
    await oracleTrial(flavours[seed % flavours.length], seed, true)
    if ((await jsonTrial(v, seed, undefined, true)) === 'accepts') accepted++
  }
  expect(accepted).toBeGreaterThan(trials / 4)
})

import fc from 'fast-check'

/** Checks a property on the same inputs in every run. PROPERTY_SEED tries others. */
export const holds = (arbitraries, check, numRuns = 300) =>
  fc.assert(
    fc.asyncProperty(...arbitraries, async (...values) => void (await check(...values))),
    {
      seed: Number(process.env.PROPERTY_SEED ?? 1),
      numRuns,
      // Shrinking a large counterexample must not outlast the test.
      interruptAfterTimeLimit: 25_000,
    },
  )

/** Text made of these pieces. */
export const textFrom = (pieces, maxLength = 12) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((chosen) => chosen.join(''))

import * as standard from 'reqbind/standard'
import { json } from 'reqbind/zod'
import { expect, test } from 'vitest'
import { dice, trialsOr } from '../oracle/dice.js'
import { LIBRARIES } from '../standard/libraries.js'
import { disagreementsOf } from './agreement.js'
import { plainSchema, plainStandardSchema } from './plain-schemas.js'

const own = (library) => (roll) => {
  const made = plainSchema(roll)
  return { schema: made[library], sample: made.sample }
}

test.each([
  ['valibot', json, own('valibot'), 30],
  ['zod', json, own('zod'), 30],
  ...Object.entries(LIBRARIES).map(([name, l]) => [name, standard.json, (roll) => plainStandardSchema(l, roll), 10]),
])(
  'the document allows a value exactly if the server does, and describes its output: %s',
  async (_, read, generate, trials) => {
    const tally = { taken: 0, refused: 0 }
    for (let seed = 0; seed < trialsOr(trials); seed++) {
      const { schema, sample } = generate(dice(seed))
      expect({ seed, found: await disagreementsOf(read, schema, sample, tally) }).toEqual({ seed, found: [] })
    }
    expect(Math.min(tally.taken, tally.refused)).toBeGreaterThan(trials)
  },
  3_600_000,
)

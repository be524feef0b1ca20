import { expect, test } from 'vitest'
import { trials } from '../zod/dice.js'
import { LIBRARIES } from './libraries.js'
import { standardTrial } from './oracle.js'

test.each(Object.keys(LIBRARIES))(
  '%s has the last word, and undeclared members stay out',
  { timeout: 0 },
  async (name) => {
    const seen = { accepted: 0, refused: 0, asText: 0 }
    await trials((seed) => standardTrial(LIBRARIES[name], seed, seen), 40)
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(3)
  },
)

import { form, query } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { outcome, post } from '../binding.js'
import { FORM_TYPE } from '../body/bodies.js'
import { TARGETS } from './targets.js'
import { attempt, trialOf } from './trial.js'

describe('what the fuzzer found', () => {
  it.each([v.unknown(), v.lazy((_) => v.record(v.string(), v.unknown()))])(
    'a bean of any shape is held to maxDepth (%#)',
    async (schema) => {
      const { status, issues } = await outcome(form(schema), post(FORM_TYPE, `a${'[b]'.repeat(100_000)}=1`))
      expect([status, ...issues]).toEqual([400, expect.stringMatching(/too_large$/)])
    },
  )

  it('a union of lists and records reads each level of a key a bounded number of times', async () => {
    let reads = 0
    const count = () => {
      if (++reads > 5000) throw new Error('The work grows faster than the key.')
      return false
    }
    const Branch = v.lazy(() => Tree)
    const Tree = v.union([v.pipe(v.unknown(), v.check(count)), v.array(Branch), v.record(v.string(), Branch)])
    expect((await outcome(query('a', Tree), `/?a${'[b]'.repeat(40)}=x`)).status).toBe(400)
  })
})

it('a short run of the fuzzer gives values and refusals for every parser', async () => {
  const seen = new Set()
  for (let number = 0; number < 1500; number++) {
    const trial = trialOf(1, number, 2 ** 32)
    seen.add(`${trial.name} ${(await attempt(trial)) === 200}`)
  }
  expect(seen.size).toBe(2 * Object.keys(TARGETS).length)
})

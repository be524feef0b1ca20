import { json as limited, query } from 'reqbind/zod'
import { describe, expect, test } from 'vitest'
import { ISSUE_BUDGET, MAX_ISSUES } from '../../src/limits.js'
import { answer, get, postJson } from './answers.js'
import { FLAVOURS } from './flavours.js'

const MANY = 3 * ISSUE_BUDGET
const json = (schema) => limited(schema, { maxItems: MANY })
const zeros = (length: number) => Array(length).fill(0)
const keyed = (length: number) => Object.fromEntries(zeros(length).map((_, at) => [`k${at}`, 0]))

describe.each(['classic', 'lowest mini'])('%s', (flavour) => {
  const z = FLAVOURS[flavour]

  test.each([
    ['a list', (bad) => z.array(bad), zeros(MANY)],
    ['lists in a list', (bad) => z.array(z.array(bad)), zeros(MANY / 20).fill(zeros(20))],
    ['unions in a list', (bad) => z.array(z.union([z.array(bad), z.null()])), zeros(MANY / 100).fill(zeros(100))],
    ['the values of a record', (bad) => z.record(z.string(), bad), keyed(MANY)],
    ['the keys of a record', (bad) => z.record(bad, z.number()), keyed(MANY)],
  ])('%s stops at the budget, and no check sees what was skipped', async (_, around, value) => {
    let [calls, later] = [0, 0]
    const bad = z.any().check(z.refine(() => ++calls < 0))
    const issues = await answer(json(around(bad).check(z.refine(() => ++later))), postJson(value))
    expect([issues.length, calls <= 1.1 * ISSUE_BUDGET, later]).toEqual([MAX_ISSUES, true, 0])
  })

  test('issues that are passed over or caught use up nothing', async () => {
    const numbers = z.array(z.union([z.string(), z.catch(z.boolean(), 1)]))
    expect(await answer(json(z.union([z.array(z.string()), numbers])), postJson(zeros(MANY)))).toEqual(
      zeros(MANY).fill(1),
    )
  })

  test('a recursive union takes linear time', async () => {
    let calls = 0
    const option = (key: string) =>
      z.object({
        get next() {
          return z.optional(Chain)
        },
        [key]: z.any().check(z.refine(() => ++calls < 0)),
      })
    const Chain = z.union([option('a'), option('b')])
    const deep = zeros(40).reduce((next) => ({ next, a: 1, b: 1 }), undefined)
    expect(await answer(json(Chain), postJson(deep))).not.toHaveProperty('next')
    expect(await answer(query(Chain), get(`next${'[next]'.repeat(40)}[a]=1`))).not.toHaveProperty('next')
    expect(calls).toBeLessThan(500)
  })
})

test('keys that the other member of an intersection takes use up nothing', async () => {
  const z = FLAVOURS.classic
  const [some, all] = ['x', 'k'].map((start) => z.record(z.string().startsWith(start), z.number()))
  const value = { ...keyed(ISSUE_BUDGET + 9), x: 1 }
  expect(await answer(json(some.and(all)), postJson(value))).toEqual(value)
})

describe.each(Object.keys(FLAVOURS))('in an intersection of %s', (flavour) => {
  const z = FLAVOURS[flavour]
  const lists = (item) => [z.strictObject({ n: item }), z.object({ x: z.number() })].map((each) => z.array(each))
  const both = (item) => z.intersection(...lists(item).map((list) => z.object({ list })))
  const body = (harmless: number, n) => ({ list: [...zeros(harmless).fill({ n: 1, x: 1 }), { n, x: 1 }] })

  test.each([250, ISSUE_BUDGET + 9])('%i issues that zod may forgive hide no later one', async (harmless) => {
    const schema = both(z.number().check(z.lte(1)))
    expect(await answer(json(schema), postJson(body(harmless, 2)))).not.toHaveProperty('list')
    const exclusive = (z.xor ?? z.union)([schema, z.object({})])
    const verdict = z.safeParse(exclusive, body(harmless, 1)).success
    expect(verdict || Array.isArray(await answer(json(exclusive), postJson(body(harmless, 1))))).toBe(true)
  })

  test('250 of them get the verdict of zod', async () => {
    const { success } = z.safeParse(both(z.number()), body(250, 1))
    expect('list' in (await answer(json(both(z.number())), postJson(body(250, 1))))).toBe(success)
  })
})

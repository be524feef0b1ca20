import fc from 'fast-check'
import { bean, handler, json, key, problem, provide, query, request } from 'reqbind'
import * as v from 'valibot'
import { beforeEach, expect, it } from 'vitest'
import { bug, fail, loggedErrors, pause } from '../context/hosts.js'
import { holds } from './holds.js'

// A commit that fails after another is logged.
beforeEach(() => void loggedErrors())

const User = key('user').of()

const ANSWERS = {
  value: () => 'value',
  problem: () => problem(409),
  redirect: () => new Response(null, { status: 302, headers: { location: '/login' } }),
  error: fail('broken'),
  thrownProblem() {
    throw problem(403)
  },
}

/** What a piece of user code does. */
const CONDUCT = fc.record({
  answer: fc.constantFrom('value', 'value', 'value', ...Object.keys(ANSWERS)),
  commit: fc.constantFrom(undefined, 'value', 'value', 'error', 'thrownProblem'),
  isAsync: fc.boolean(),
})

const acting =
  (log, name, { answer, commit, isAsync }) =>
  (_, { defer }) => {
    const note = (step, { response, error }) => log.push([name, step, response?.status, error?.message])
    log.push([name, 'run'])
    defer((outcome) => note('cleanup', outcome))
    if (commit) defer((outcome) => note('commit', outcome) && ANSWERS[commit](), { until: 'handler' })
    return isAsync ? Promise.resolve().then(ANSWERS[answer]) : ANSWERS[answer]()
  }

/** All that the client and the user's code see of one request. */
async function traceOf(makeApp) {
  const log = []
  const sent = new Request('http://localhost/?good=1&bad=x', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '1',
  })
  const response = await (async () => makeApp(log)(sent))().catch(bug)
  const text = await response.text()
  await pause(0)
  return [response.status, [...response.headers], text, log]
}

const INPUTS = {
  good: query('good', v.number()),
  bad: query('bad', v.number()),
  body: json(v.number()),
  badBody: json(v.string()),
  unsetKey: User,
}
const INPUT = fc.constantFrom('good', 'good', 'good', ...Object.keys(INPUTS))
const ENTRY = fc.oneof(
  INPUT,
  fc.record({ conduct: CONDUCT, inputs: fc.array(INPUT, { maxLength: 1 }), isInBean: fc.boolean() }),
)

it('runs the last provider of a spec as it would run any other', () =>
  holds([fc.array(ENTRY, { maxLength: 3 })], async (entries) => {
    const appWith = (after) => (log) => {
      const extractors = entries.map((entry, index) => {
        if (typeof entry === 'string') return INPUTS[entry]
        const provider = provide({ ...entry.inputs.map((name) => INPUTS[name]) }, acting(log, index, entry.conduct))
        return entry.isInBean ? bean({ provider }) : provider
      })
      return handler({ ...extractors, ...after }, ({ request: _, ...values }) => Response.json(values))
    }
    const trace = await traceOf(appWith({}))
    expect(trace).toEqual(await traceOf(appWith({ request })))
    if (entries.flatMap((entry) => entry.inputs ?? entry).some((name) => /bad|unset/.test(name)))
      expect(trace.at(-1)).toEqual([])
  }))

// Every call that reqbind makes to a response, a stream or a framework while it sends and closes is made to throw, each
// in its turn. Whatever the client then gets, every cleanup must run exactly once.

import { Context } from 'hono'
import { around, filter, key, problem, provide } from 'reqbind'
import { describe, expect, test, vi } from 'vitest'
import { HonoHost } from '../../adapters/frameworks/hono/host.js'
import { Judge } from '../../src/context/lifetime/judge.js'
import { Offers } from '../../src/context/lifetime/sending/offers.js'
import { Stack } from '../../src/context/lifetime/stack.js'
import { done, endless, eventually, fail, hosts, loggedErrors } from './hosts.js'

const STEPS = [
  [Response.prototype, 'body', 'bodyUsed', 'status', 'statusText', 'headers', 'clone'],
  [ReadableStream.prototype, 'locked', 'getReader', 'cancel'],
  [ReadableStreamDefaultReader.prototype, 'read', 'cancel'],
  [Request.prototype, 'signal', 'method'],
  [Context.prototype, 'res'],
  [HonoHost.prototype, 'caught', 'responseSoFar', 'discard', 'headersSoFar', 'expectError', 'waitUntil'],
  [Judge.prototype, 'weigh', 'record', 'blame'],
  [Offers.prototype, 'add', 'take'],
  [Stack.prototype, 'remove'],
]

/** Once it is armed, the call with this number throws. Only calls from reqbind's own code count. */
function sabotage(turn) {
  const state = { isArmed: false, calls: 0 }
  // One timer looks whether reqbind's own stream is locked. That is no step of sending, and comes only on a busy machine.
  const isOurs = () => /^(?!.*_onTimeout).*\/(src|adapters)\/(?!.*\.test\.)/.test(new Error().stack.split('\n')[3])
  const failing = (original) =>
    function (...args) {
      if (state.isArmed && state.calls <= turn && isOurs() && state.calls++ === turn) throw new Error('Injected')
      return original.apply(this, args)
    }
  const originals = STEPS.flatMap(([owner, ...names]) =>
    names.map((name) => [owner, name, Object.getOwnPropertyDescriptor(owner, name)]),
  )
  for (const [owner, name, { get, value, ...rest }] of originals) {
    Object.defineProperty(owner, name, get ? { ...rest, get: failing(get) } : { ...rest, value: failing(value) })
  }
  const restore = () => originals.map((each) => Object.defineProperty(...each))
  return Object.assign(state, { restore })
}

const ENDINGS = {
  text: [done],
  'a stream': [() => new Response(endless())],
  'a thrown problem': [() => Promise.reject(problem(409))],
  'a problem that cannot be written': [() => Promise.reject(problem(409, 'Taken.', { id: 1n }))],
  'an exception': [fail('bug')],
  'a failed commit': [() => new Response(endless()), () => Promise.reject(problem(409))],
}

describe.each(hosts)('%s', (_, app) => {
  test.each(Object.keys(ENDINGS))('a throw at any step after %s loses no cleanup', async (ending) => {
    loggedErrors()
    const [respond, commit] = ENDINGS[ending]
    let turn = 0
    for (let hasStruck = true; hasStruck; turn++) {
      const log = []
      const holding = (name, end) =>
        provide({}, (_, { defer, headers }) => {
          headers.set(`x-${name}`, '1')
          defer(() => void log.push(`${name} closed`), { idleMs: 1 })
          defer(() => log.push(`${name} ended`) && end?.(), { until: 'handler' })
        })
      const outer = filter(key('a').of(), { outer: holding('outer') }, () => 1)
      const fault = sabotage(turn)
      const armed = () => (fault.isArmed = true) && respond()
      try {
        await app(
          { inner: holding('inner', commit) },
          armed,
          outer,
          around((_, next) => next()),
        )()
        await vi.waitUntil(() => log.length >= 4, { timeout: 20_000, interval: 1 })
      } finally {
        fault.restore()
      }
      expect(log, `step ${turn}`).toEqual(['inner ended', 'outer ended', 'inner closed', 'outer closed'])
      hasStruck = fault.calls > turn
    }
    expect(turn).toBeGreaterThan(5)
  })
})

test('a logger that throws stops no cleanup', async () => {
  const log = []
  loggedErrors()
  vi.mocked(console.error).mockImplementation(fail('logger'))
  const deferring = (cleanup) => provide({}, (_, { defer }) => defer(cleanup))
  await hosts[0][1]({ a: deferring(() => log.push('a')), b: deferring(fail('b')) }, done)()
  await eventually(() => expect(log).toEqual(['a']))
})

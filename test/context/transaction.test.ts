// What only a misbehaving function or driver shows. transaction.integration.test.ts has real ones.

import { extract, problem, query, transaction } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { get } from '../binding.js'
import { answer, done, eventually, fail, gate, hosts, loggedErrors, pause } from './hosts.js'

/** A database that logs how each transaction ends. */
const logging = (log) => (run) =>
  run('tx').then(
    () => pause(1).then(() => void log.push('commit')),
    (error) => log.push('rollback') && Promise.reject(error),
  )

describe.each(hosts)('%s', (_, app) => {
  const send = (begin, respond = done) => answer(app({ tx: transaction({}, (_, run) => begin(run)) }, respond)())

  test('the handler gets the transaction, and the response waits for the commit', async () => {
    const log = []
    expect([await send(logging(log), ({ tx }) => new Response(tx)), log]).toEqual([[200, 'tx'], ['commit']])
  })

  test('the function gets its values, and is not called for bad input', async () => {
    const seen = []
    const tx = transaction({ n: query('n', v.number()) }, ({ n }, run) => seen.push(n) && run(n))
    const statuses = [(await app({ tx }, done)('/?n=x')).status, (await app({ tx }, done)('/?n=1')).status]
    expect([statuses, seen]).toEqual([[400, 200], [1]])
  })

  test.each([
    ['throws', fail('down'), 500, 'down'],
    ['rejects', async () => fail('down')(), 500, 'down'],
    ['refuses', () => problem(503, 'Busy.'), 503, 'Busy.'],
    ['never calls run', async () => {}, 500, 'without waiting for run()'],
  ])('the handler does not run if the function %s', async (_, begin, status, text) => {
    expect(await send(begin, fail('ran'))).toEqual([status, expect.stringContaining(text)])
  })

  test.each([
    ['at once', (begin) => (run) => void begin(run).catch(() => {})],
    ['later', (begin) => (run) => void pause(1).then(() => begin(run).catch(() => {}))],
  ])('a function that does not wait for a transaction which begins %s commits nothing', async (_, careless) => {
    const log = []
    expect(await send(careless(logging(log)))).toEqual([500, expect.stringContaining('without waiting for run()')])
    await eventually(() => expect(log).toEqual(['rollback']))
  })

  test('a database that gives up under the handler makes its success a 500', async () => {
    const started = gate()
    const expiring = (run) => Promise.race([run('tx'), started.passed.then(fail('expired'))])
    expect(await send(expiring, () => pause(1, started.open()).then(done))).toEqual([500, 'bug: expired'])
  })

  test('a retry is no success, even if the driver hides its error', async () => {
    const hiding = (run) => run('tx').then(() => run('tx').catch(() => {}))
    expect(await send(hiding)).toEqual([500, expect.stringContaining('called run() again')])
  })

  test('a failed rollback is logged, and the refusal stands', async () => {
    const errors = loggedErrors()
    const [status] = await send(
      (run) => run('tx').catch(fail('lost')),
      () => new Response(null, { status: 409 }),
    )
    expect([status, errors.map(({ message }) => message)]).toEqual([409, ['lost']])
  })
})

test('under extract alone, nothing is begun', async () => {
  await expect(extract({ tx: transaction({}, fail('begun')) }, get('/'))).rejects.toThrow('under extract() alone')
})

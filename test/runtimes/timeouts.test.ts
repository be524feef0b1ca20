import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { stalledUpload } from './client.js'
import { SERVERS, start, WORKERS } from './hosts.js'
import { PATIENCE, type Running } from './process.js'

describe.each([
  ...[...SERVERS, ...WORKERS].map((runtime) => [runtime, {}]),
  ...SERVERS.map((runtime) => [runtime, { own: true }]),
])("Hono's timeout on %s %j", (runtime, options) => {
  let host: Running
  beforeAll(async () => {
    host = await start(runtime, options, fileURLToPath(new URL('entries/leases.ts', import.meta.url)))
  })
  afterAll(() => host?.stop())

  const ledger = async () => (await fetch(`${host.url}/ledger`)).json()
  const allEnded = () => expect.poll(ledger, PATIENCE).toMatchObject({ leased: 0, reading: 0, faults: [] })

  test('gives back the lease of a slow route', async () => {
    const response = await fetch(`${host.url}/timed/slow`)
    expect([response.status, await response.text()]).toEqual([504, 'Gateway Timeout'])
    await allEnded()
    expect(await ledger()).toMatchObject({ opened: 1, closed: 1 })
  })

  // edge-runtime gives a worker no sign that its response has left.
  test.skipIf(runtime === 'edge-runtime')('an early success ends a read that waits in vain', async () => {
    const sent = await stalledUpload(`${host.url}/timed/accepted`, undefined, 202)
    onTestFinished(() => void sent.destroy())
    await allEnded()
  })

  // workerd drops a request that holds nothing as soon as it is answered, together with its read.
  describe.each(runtime === 'workerd' ? ['upload'] : ['upload', 'bare'])('ends the read of /%s', (path) => {
    test.each([
      ['a length, and its client stays', undefined, false],
      ['a length, and its client leaves', undefined, true],
      ['chunks, and its client stays', { 'transfer-encoding': 'chunked' }, false],
    ])('if the body has %s', async (_, framing, leaves) => {
      const sent = await stalledUpload(`${host.url}/timed/${path}`, framing)
      onTestFinished(() => void sent.destroy())
      if (leaves) sent.destroy()
      await allEnded()
    })
  })
})

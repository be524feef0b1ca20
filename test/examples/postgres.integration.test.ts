import pg from 'pg'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { hasPostgres, startPostgres } from '../context/postgres-server.js'
import { launch, startService } from './service.js'
import { describeApi } from './suite/index.js'

describe.skipIf(!hasPostgres)('on a PostgreSQL server', () => {
  let server: Awaited<ReturnType<typeof startPostgres>>
  const urlOf = (name: string) => server.url.replace(/\w+$/, name)

  beforeAll(async () => {
    server = await startPostgres()
    const client = new pg.Client(server.url)
    await client.connect()
    // The plain C locale knows the case of ASCII letters alone.
    for (const name of ['api', 'kept'])
      await client.query(`create database ${name} template template0 locale 'C.UTF-8'`)
    await client.end()
  })
  afterAll(() => server?.stop())

  describe('the API', () => describeApi(() => urlOf('api')))

  test('orders outlast a restart, and are generated only once', async () => {
    async function whileRunning(work) {
      const service = await startService({ DATABASE_URL: urlOf('kept') })
      return work(service).finally(service.stop)
    }
    await whileRunning(({ sendJson }) => sendJson('/orders', { customerId: 1, item: 'rug', note: 'Kept' }))
    const all = await whileRunning(({ allOrders }) => allOrders())
    expect([all.length, all.at(-1).note]).toEqual([241, 'Kept'])
  })

  test('a database that is not there gets one line of advice', async () => {
    const { output, exited } = launch({ DATABASE_URL: urlOf('missing') })
    expect(await exited).toBe(1)
    expect(output.stderr).toMatch(/^The database did not open: .*"missing".* Check DATABASE_URL\.\n$/)
  })
})

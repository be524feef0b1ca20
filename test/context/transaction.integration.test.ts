// The judge is PostgreSQL: what another connection finds in the table once the client has its answer.

import { request } from 'node:http'
import { sql as drizzleSql } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/node-postgres'
import { timeout } from 'hono/timeout'
import { Kysely, sql as kyselySql, PostgresDialect } from 'kysely'
import pg from 'pg'
import postgres from 'postgres'
import { around, problem, provide, transaction } from 'reqbind'
import { route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest'
import { textOf } from '../docs/pages.js'
import { answer, eventually, fail, gate, hono, loggedErrors } from './hosts.js'
import { hasPostgres, startPostgres } from './postgres-server.js'

/** The manual's callback for drivers that do not notice when PostgreSQL has given a transaction up. */
const checking = (execute, run) => async (tx) => {
  const done = await run(tx)
  await execute(tx, 'SELECT 1')
  return done
}

/** Each has one connection, so a transaction that is never ended makes the next test hang. */
const poolOf = (url) =>
  new pg.Pool({ connectionString: url, max: 1 }).on('connect', (client) => client.on('error', () => {}))

const DRIVERS = {
  Drizzle(url) {
    const pool = poolOf(url)
    const db = drizzle(pool)
    const execute = (tx, text) => tx.execute(drizzleSql.raw(text))
    const begin = (run) => db.transaction(checking(execute, run))
    return { execute, begin, nest: (tx, work) => tx.transaction(work), close: () => pool.end() }
  },
  Kysely(url) {
    const db = new Kysely({ dialect: new PostgresDialect({ pool: poolOf(url) }) })
    const execute = (tx, text) => kyselySql.raw(text).execute(tx)
    const begin = (run) => db.transaction().execute(checking(execute, run))
    return { execute, begin, nest: savepoint(execute), close: () => db.destroy() }
  },
  'postgres.js'(url) {
    const sql = postgres(url, { max: 1, onnotice() {} })
    const execute = (tx, text) => tx.unsafe(text)
    return {
      execute,
      begin: (run) => sql.begin(run),
      nest: (tx, work) => tx.savepoint(work),
      close: () => sql.end({ timeout: 1 }),
    }
  },
}

/** Kysely has no nested callback. */
const savepoint = (execute) => async (tx, work) => {
  await execute(tx, 'SAVEPOINT nested')
  return work(tx).catch((error) => execute(tx, 'ROLLBACK TO nested').then(() => Promise.reject(error)))
}

const created = () => new Response('created', { status: 201, headers: { location: '/orders/1' } })

describe.skipIf(!hasPostgres)('on PostgreSQL', () => {
  let server: Awaited<ReturnType<typeof startPostgres>>
  let judge: pg.Client
  beforeAll(async () => {
    server = await startPostgres()
    judge = new pg.Client(server.url)
    await judge.connect()
    await judge.query(
      'CREATE TABLE orders (id int PRIMARY KEY, parent int REFERENCES orders DEFERRABLE INITIALLY DEFERRED)',
    )
  })
  afterAll(() => judge?.end().then(server.stop))

  const rows = async () => (await judge.query('SELECT id FROM orders ORDER BY id')).rows.map(({ id }) => id)
  const open = async () => (await judge.query("SELECT FROM pg_stat_activity WHERE state LIKE 'idle in%'")).rowCount
  const allEnded = () => eventually(async () => expect(await open()).toBe(0))
  beforeEach(() => judge.query('DELETE FROM orders'))
  afterEach(allEnded)

  describe.each(Object.keys(DRIVERS))('%s', (name) => {
    let db: ReturnType<typeof DRIVERS.Drizzle>
    beforeEach(() => {
      db = DRIVERS[name](server.url)
      return () => allEnded().then(db.close)
    })

    const insert = (tx, id, parent = null) => db.execute(tx, `INSERT INTO orders VALUES (${id}, ${parent})`)
    const routeOf = (respond, begin = db.begin) =>
      route({ tx: transaction({}, (_, run) => begin(run)) }, ({ tx }, c) => insert(tx, 1).then(() => respond(tx, c)))
    const outcomeOf = async (...args) => [
      (
        await hono()
          .get('/', routeOf(...args))
          .request('/')
      ).status,
      await rows(),
    ]

    test.each([
      ['a success', created, 201, [1]],
      ['a redirect', () => Response.redirect('http://localhost/orders/1', 303), 303, [1]],
      ['a problem', () => problem(409), 409, []],
      ['a thrown problem', () => Promise.reject(problem(404)), 404, []],
      ['an error status', () => new Response(null, { status: 400 }), 400, []],
      ['an exception', fail('bug'), 500, []],
      ['an SQL error', (tx) => insert(tx, 1), 500, []],
      ['a caught SQL error and a 201', (tx) => insert(tx, 1).catch(created), 500, []],
      ['a caught SQL error and a 409', (tx) => insert(tx, 1).catch(() => problem(409)), 409, []],
      ['a nested transaction and a 201', (tx) => db.nest(tx, (inner) => insert(inner, 2)).then(created), 201, [1, 2]],
      [
        'a nested transaction and a 409',
        (tx) => db.nest(tx, (inner) => insert(inner, 2)).then(() => problem(409)),
        409,
        [],
      ],
      [
        'a nested transaction that fails and a 201',
        (tx) => db.nest(tx, (inner) => insert(inner, 1)).catch(created),
        201,
        [1],
      ],
      ['a deferred constraint that fails', (tx) => insert(tx, 2, 99).then(created), 500, []],
    ])('after %s', async (_, respond, ...expected) => {
      const errors = loggedErrors()
      expect([...(await outcomeOf(respond)), errors]).toEqual([...expected, []])
    })

    test('a failed commit can be made a problem', async () => {
      const begin = (run) => db.begin(run).catch(() => problem(422))
      expect(await outcomeOf((tx) => insert(tx, 2, 99).then(created), begin)).toEqual([422, []])
    })

    test.each([
      ['a failed commit', (tx) => insert(tx, 2, 99).then(created), 500],
      ['a refusal', () => problem(409), 409],
    ])('a driver that retries after %s commits no empty transaction', async (_, respond, status) => {
      loggedErrors()
      let calls = 0
      const retrying = (run) => db.begin(run).catch(() => db.begin(run))
      expect([...(await outcomeOf((tx) => ++calls && respond(tx), retrying)), calls]).toEqual([status, [], 1])
    })

    test('around retries with a new transaction', async () => {
      let calls = 0
      const app = hono().get(
        '/',
        routeOf((tx) => insert(tx, 2, ++calls === 1 ? 99 : 1).then(created)),
      )
      const retry = around(async (_, next) => ((await next()).ok ? expect.fail('The commit must fail.') : next()))
      expect([(await retry(app.fetch)(new Request('http://localhost/'))).status, await rows()]).toEqual([201, [1, 2]])
    })

    async function served(app) {
      const listening = await serve(app, { port: 0 })
      onTestFinished(() => listening.close())
      return listening
    }

    test('a timeout rolls back, once the handler is done with the transaction', async () => {
      const [started, finish, finished] = [gate(), gate(), gate()]
      async function respond(tx) {
        started.open()
        await finish.passed
        finished.open(await insert(tx, 2).then(() => 'usable'))
        return created()
      }
      const listening = await served(
        hono()
          .onError((error) => error.getResponse())
          .use(timeout(1))
          .get('/', routeOf(respond)),
      )
      expect(await answer(fetch(listening.url))).toEqual([504, 'Gateway Timeout'])
      await started.passed
      expect(await open()).toBe(1)
      finish.open()
      expect(await finished.passed).toBe('usable')
      await listening.close()
      expect([await open(), await rows()]).toEqual([0, []])
    })

    test.each([
      ['commits a success', created, [1]],
      ['rolls back if the handler gives up', (signal) => signal.throwIfAborted(), []],
    ])('after a disconnect it %s', async (_, finish, expected) => {
      loggedErrors()
      const started = gate()
      async function respond(_, { req }) {
        const { signal } = req.raw
        await new Promise((resolve) => started.open(signal.addEventListener('abort', resolve)))
        return finish(signal)
      }
      const listening = await served(hono().get('/', routeOf(respond)))
      const sent = request(listening.url).on('error', () => {})
      sent.end()
      await started.passed
      sent.destroy()
      await listening.close()
      expect([await open(), await rows()]).toEqual([0, expected])
    })
  })

  test("without the manual's check, PostgreSQL and Drizzle report a commit that rolled back", async () => {
    const pool = poolOf(server.url)
    onTestFinished(() => pool.end())
    const insert = (tx) => tx.execute('INSERT INTO orders VALUES (1)')
    await drizzle(pool).transaction((tx) => insert(tx).then(() => insert(tx).catch(() => {})))
    expect(await rows()).toEqual([])
  })

  test.each([
    ['a success', () => {}, 201, [1]],
    ['a caught SQL error', (db) => db.run('SELECT 1/0').catch(() => {}), 500, []],
    ['a deferred constraint that fails', (db) => db.run('INSERT INTO orders VALUES (2, 99)'), 500, []],
    ['a refusal', () => Promise.reject(problem(409)), 409, []],
  ])("the manual's commit by hand, after %s", async (_, act, ...expected) => {
    const pool = poolOf(server.url)
    onTestFinished(() => pool.end())
    const Db = provide({}, async (_, { defer }) => {
      const client = await pool.connect()
      defer(() => client.release())
      return { run: (text) => client.query(text) }
    })
    const [recipe] = /provide\(\{ db: Db \}, async[\s\S]*?\n\}\)/.exec(textOf('docs/cleanup.md'))
    const db = new Function('provide', 'Db', `return ${recipe}`)(provide, Db)
    const respond = ({ db }) =>
      db
        .run('INSERT INTO orders VALUES (1)')
        .then(() => act(db))
        .then(created)
    expect([(await hono().get('/', route({ db }, respond)).request('/')).status, await rows()]).toEqual(expected)
  })
})

import type { NodePgDatabase } from 'drizzle-orm/node-postgres'
import type { Kysely, Transaction } from 'kysely'
import type { Sql, TransactionSql } from 'postgres'
import { handler, key, problem, transaction, type Values } from 'reqbind'
import { expectTypeOf, test } from 'vitest'

type Tables = { orders: { id: number } }
type Client = { query(text: string): Promise<void> }

declare const drizzle: NodePgDatabase
declare const kysely: Kysely<Tables>
declare const sql: Sql
declare function plain(work: (client: Client) => Promise<void>): Promise<void>

type DrizzleTx = Parameters<Parameters<NodePgDatabase['transaction']>[0]>[0]

test('the value is what the database hands to run', () => {
  const spec = {
    drizzle: transaction({}, (_, run) => drizzle.transaction(run)),
    checked: transaction({}, (_, run) =>
      drizzle.transaction(async (tx) => {
        const done = await run(tx)
        await tx.execute('SELECT 1')
        return done
      }),
    ),
    refusing: transaction({}, (_, run) => drizzle.transaction(run).catch(() => problem(409))),
    kysely: transaction({}, (_, run) => kysely.transaction().execute(run)),
    postgres: transaction({}, (_, run) => sql.begin(run)),
    annotated: transaction({}, (_, run: (client: Client) => Promise<void>) => plain(run)),
    untold: transaction({}, (_, run) => plain(run)),
  }
  type Given = Values<typeof spec>
  expectTypeOf<Given['drizzle']>().toEqualTypeOf<DrizzleTx>()
  expectTypeOf<Given['checked']>().toEqualTypeOf<DrizzleTx>()
  expectTypeOf<Given['refusing']>().toEqualTypeOf<DrizzleTx>()
  expectTypeOf<Given['kysely']>().toEqualTypeOf<Transaction<Tables>>()
  expectTypeOf<Given['postgres']>().toEqualTypeOf<TransactionSql>()
  expectTypeOf<Given['annotated']>().toEqualTypeOf<Client>()
  expectTypeOf<Given['untold']>().toBeUnknown()
})

test('its spec gives values, and passes on the keys that it needs', () => {
  const Tenant = key('tenant').of<Sql>()
  const tx = transaction({ tenant: Tenant }, ({ tenant }, run) => tenant.begin(run))
  expectTypeOf(handler({ tx }, () => new Response())['~needs']).toEqualTypeOf<readonly 'tenant'[] | undefined>()
})

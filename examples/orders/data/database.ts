import { PGlite } from '@electric-sql/pglite'
import { drizzle as overServer } from 'drizzle-orm/node-postgres'
import { drizzle as embedded } from 'drizzle-orm/pglite'
import pg from 'pg'
import { singleton, transaction } from 'reqbind'
import { seed } from './generate.js'
import { CREATE_TABLES, type Db } from './tables.js'

function connect(url: string | undefined): { db: Db; close(): Promise<void> } {
  const casing = 'snake_case'
  if (!url) {
    const client = new PGlite()
    return { db: embedded({ client, casing }), close: () => client.close() }
  }
  // An idle connection that breaks is replaced. With no listener, it would end the process.
  const client = new pg.Pool({ connectionString: url }).on('error', console.error)
  return { db: overServer({ client, casing }), close: () => client.end() }
}

/** The server at `DATABASE_URL`, or else PostgreSQL in this process's memory. */
export const database = singleton(async () => {
  const connection = connect(process.env.DATABASE_URL)
  await connection.db.transaction(async (tx) => {
    for (const statement of CREATE_TABLES) await tx.execute(statement)
    await seed(tx)
  })
  return connection
})

/** It commits before a success is sent, and rolls back for any other answer. */
export const tx = transaction({ database }, ({ database }, run) =>
  database.db.transaction(async (tx) => {
    const done = await run(tx)
    // After an SQL error that a handler has caught, COMMIT would roll back without a word. This fails instead.
    await tx.execute('select 1')
    return done
  }),
)

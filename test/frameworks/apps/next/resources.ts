import { pool, singleton } from 'reqbind'

const make = () => ({
  Database: singleton(() => ({ id: crypto.randomUUID() })),
  Printer: pool(['front desk']),
})

const kept = globalThis as { shopResources?: ReturnType<typeof make> }

export const { Database, Printer } = (kept.shopResources ??= make())

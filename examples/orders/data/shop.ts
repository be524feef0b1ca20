import { and, asc, desc, eq, type SQL, sql } from 'drizzle-orm'
import type { Page, SortKey } from 'reqbind'
import type { Order, Tenant } from './order.js'
import { type Db, orders, shops } from './tables.js'

export type StoredOrder = typeof orders.$inferSelect

/** One tenant's orders. Routes reach them through this alone, so they cannot forget the tenant. */
export class Shop {
  readonly db: Db
  readonly tenant: Tenant

  constructor(db: Db, tenant: Tenant) {
    this.db = db
    this.tenant = tenant
  }

  #own(where: SQL | undefined): SQL | undefined {
    return and(eq(orders.tenant, this.tenant), where)
  }

  /** Ties stay in the order of their ids, so pages never overlap. */
  find(
    where: SQL | undefined,
    keys: readonly SortKey<keyof Order>[] = [],
    page?: Pick<Page, 'offset' | 'limit'>,
  ): Promise<StoredOrder[]> {
    const sorting = keys.map(({ field, direction }) => (direction === 'asc' ? asc : desc)(orders[field]))
    const found = this.db
      .select()
      .from(orders)
      .where(this.#own(where))
      .orderBy(...sorting, orders.id)
    return page ? found.offset(page.offset).limit(page.limit) : found
  }

  count(where?: SQL): Promise<number> {
    return this.db.$count(orders, this.#own(where))
  }

  async get(id: number): Promise<StoredOrder | undefined> {
    return (await this.find(eq(orders.id, id)))[0]
  }

  /** Taking the numbers locks the shop's row until the commit, so orders become visible in the order of their ids. */
  add(drafts: Omit<Order, 'id'>[]): Promise<StoredOrder[]> {
    const { tenant } = this
    return this.db.transaction(async (tx) => {
      const lastOrder = sql`${shops.lastOrder} + ${drafts.length}`
      const [shop] = await tx.update(shops).set({ lastOrder }).where(eq(shops.tenant, tenant)).returning()
      const first = Number(shop?.lastOrder) - drafts.length + 1
      return tx
        .insert(orders)
        .values(drafts.map((draft, index) => ({ ...draft, tenant, id: first + index })))
        .returning()
    })
  }

  /** Changes an order if `condition` still holds for it, and gives it as it is then. */
  async change(id: number, changes: Partial<Order>, condition: SQL): Promise<StoredOrder | undefined> {
    const update = this.db.update(orders).set({ ...changes, version: sql`${orders.version} + 1` })
    return (await update.where(this.#own(and(eq(orders.id, id), condition))).returning())[0]
  }
}

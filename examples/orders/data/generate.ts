import * as v from 'valibot'
import { CUSTOMERS, draftOf } from './catalogue.js'
import { CustomerId, Item, type Order, Status, Tenant } from './order.js'
import { Shop } from './shop.js'
import { type Db, shops } from './tables.js'

const NOTES = ['', '', '', 'Leave at the door', 'Gift wrap, please', 'Call before delivery', 'Third floor, no lift']
const START = Date.UTC(2024, 0, 1)
const MINUTE = 60_000
const TWO_DAYS_IN_MINUTES = 2880

/** One order for every two days from the start of 2024. The same seed always gives the same orders. */
function generateOrders(seed: number, count: number): Omit<Order, 'id'>[] {
  let state = seed

  /** A Lehmer generator, because `Math.random` takes no seed. */
  function below(bound: number): number {
    state = (state * 48_271) % 2_147_483_647
    return state % bound
  }
  const pick = <T>(choices: readonly T[]): T => choices[below(choices.length)] as T

  return Array.from({ length: count }, (_, index) => ({
    ...draftOf({
      customerId: v.parse(CustomerId, 1 + below(CUSTOMERS.length)),
      item: pick(Item.options),
      quantity: 1 + below(5),
      note: '',
    }),
    status: pick(Status.options),
    placedAt: new Date(START + (index * TWO_DAYS_IN_MINUTES + below(TWO_DAYS_IN_MINUTES)) * MINUTE),
    note: pick(NOTES),
  }))
}

/** Opens each shop that the database lacks, with orders to look at. */
export async function seed(db: Db): Promise<void> {
  const stock = { acme: generateOrders(1, 240), globex: generateOrders(2, 120) }
  const empty = Tenant.options.map((tenant) => ({ tenant, lastOrder: 0 }))
  const opened = await db.insert(shops).values(empty).onConflictDoNothing().returning()
  for (const { tenant } of opened) await new Shop(db, tenant).add(stock[tenant])
}

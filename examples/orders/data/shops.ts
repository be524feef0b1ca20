import { generateOrders } from './generate.js'
import type { Order, Tenant } from './order.js'
import { Table } from './table.js'

const MAX_ORDERS = 1000
const MAX_RECEIPTS = 20

export interface Receipt {
  readonly id: number
  readonly order: number
  readonly title: string
  readonly file: File
}

/** All that one tenant owns. */
export interface Shop {
  readonly orders: Table<Order>
  readonly receipts: Table<Receipt>
}

function openShop(seed: number, orderCount: number): Shop {
  const orders = new Table<Order>(MAX_ORDERS)
  for (const order of generateOrders(seed, orderCount)) orders.add(order)
  return { orders, receipts: new Table(MAX_RECEIPTS) }
}

export const shops: Record<Tenant, Shop> = { acme: openShop(1, 240), globex: openShop(2, 120) }

import { and, eq, inArray } from 'drizzle-orm'
import { draftOf } from './catalogue.js'
import type { Order } from './order.js'
import type { Purchase } from './purchase.js'
import type { Shop } from './shop.js'
import { orders, purchases } from './tables.js'

/** A form that was accepted, and the orders that it became. */
export type Placed = typeof purchases.$inferSelect & { readonly orders: readonly Order[] }

/** Each row of the form becomes an order. Of the attachment, only its name and size are kept. */
export async function place(shop: Shop, { customerId, lines, attachment, ...rest }: Purchase): Promise<number> {
  const added = await shop.add(lines.map((line) => draftOf({ ...line, customerId, note: rest.note })))
  const [purchase] = await shop.db
    .insert(purchases)
    .values({
      ...rest,
      orderIds: added.map(({ id }) => id),
      attachment: attachment && `${attachment.name.replaceAll('\0', '')}, ${attachment.size} bytes`,
    })
    .returning()
  return Number(purchase?.id)
}

export async function placed(shop: Shop, id: number): Promise<Placed | undefined> {
  const [purchase] = await shop.db
    .select()
    .from(purchases)
    .where(and(eq(purchases.tenant, shop.tenant), eq(purchases.id, id)))
  return purchase && { ...purchase, orders: await shop.find(inArray(orders.id, purchase.orderIds)) }
}

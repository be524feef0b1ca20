import { and, eq, gte, inArray, lt, ne, or, type SQL } from 'drizzle-orm'
import { Hono } from 'hono'
import { cursor, query, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { Order, OrderId, Status, Time } from '../../data/order.js'
import { orders } from '../../data/tables.js'
import { readableShop, tags } from './access.js'

/** `?status[in]=paid,shipped&placedAt[gte]=2024-03-01`. Strict, so that an unknown operator is no unfiltered list. */
const Filters = v.object({
  status: v.optional(v.strictObject({ in: v.optional(v.array(Status)), ne: v.optional(Status) })),
  placedAt: v.optional(v.strictObject({ gte: v.optional(Time), lt: v.optional(Time) })),
})

export const filters = query(Filters)

export const whereOf = ({ status, placedAt }: v.InferOutput<typeof Filters>): SQL | undefined =>
  and(
    status?.in && inArray(orders.status, status.in),
    status?.ne && ne(orders.status, status.ne),
    placedAt?.gte && gte(orders.placedAt, placedAt.gte),
    placedAt?.lt && lt(orders.placedAt, placedAt.lt),
  )

/** The id tells apart orders of the same time. */
const Position = v.object({ placedAt: Time, id: OrderId })

const olderThan = ({ placedAt, id }: v.InferOutput<typeof Position>): SQL | undefined =>
  or(lt(orders.placedAt, placedAt), and(eq(orders.placedAt, placedAt), lt(orders.id, id)))

const NEWEST_FIRST = [
  { field: 'placedAt', direction: 'desc' },
  { field: 'id', direction: 'desc' },
] as const

export const OrderSlice = v.object({
  orders: v.array(Order),
  next: v.optional(v.pipe(v.string(), v.description('The cursor of the next page, if there is one.'))),
})

const listing = {
  shop: readableShop,
  filters,
  page: cursor(Position, { limit: 25, max: 100 }),
  respond: responses({ 200: OrderSlice }),
}

export const list = new Hono().get(
  '/orders',
  describe({ summary: 'Page through orders, newest first', tags }),
  route(listing, async ({ shop, filters, page: { after, limit, encode }, respond }) => {
    // One row more than the page tells whether another page follows.
    const found = await shop.find(and(whereOf(filters), after && olderThan(after)), NEWEST_FIRST, {
      offset: 0,
      limit: limit + 1,
    })
    const last = found.length > limit ? found[limit - 1] : undefined
    return respond(200, {
      orders: found.slice(0, limit),
      next: last && encode({ placedAt: last.placedAt, id: last.id }),
    })
  }),
)

import { Hono } from 'hono'
import { body, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { draftOf, NewOrder } from '../data/catalogue.js'
import { Order } from '../data/order.js'
import type { StoredOrder } from '../data/shop.js'
import { shop } from '../extractors.js'

const placing = {
  shop,
  draft: body(NewOrder),
  respond: responses({ 201: { schema: Order, headers: { location: v.string() } } }),
}

export const create = new Hono().post(
  '/orders',
  describe({ summary: 'Place an order', tags: ['Orders'] }),
  route(placing, async ({ shop, draft, respond }) => {
    const [order] = (await shop.add([draftOf(draft)])) as [StoredOrder]
    return respond(201, order, { headers: { location: `/orders/${order.id}` } })
  }),
)

import { eq } from 'drizzle-orm'
import { Hono } from 'hono'
import { json, path, preconditions, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { Note, Order, OrderId, Status } from '../../data/order.js'
import type { StoredOrder } from '../../data/shop.js'
import { orders } from '../../data/tables.js'
import { readableShop, tags, writableShop } from './access.js'

/** It has no defaults, so it holds only what the client sent. */
export const OrderChanges = v.strictObject({ status: v.exactOptional(Status), note: v.exactOptional(Note) })

const etagOf = ({ version }: StoredOrder): { etag: string } => ({ etag: `"v${version}"` })

const id = path('id', OrderId)
const tagged = { schema: Order, headers: { etag: v.string() } }

const reading = {
  shop: readableShop,
  id,
  check: preconditions(),
  respond: responses({ 200: tagged, 404: 'No such order.' }),
}

const changing = {
  shop: writableShop,
  id,
  check: preconditions({ required: true }),
  changes: json(OrderChanges),
  respond: responses({ 200: tagged, 404: 'No such order.', 412: 'The order has changed.' }),
}

export const edit = new Hono()
  .get(
    '/orders/:id',
    describe({ summary: 'Get an order and its ETag', tags }),
    route(reading, async ({ shop, id, check, respond }) => {
      const order = await shop.get(id)
      if (!order) return respond(404)
      return check(etagOf(order)) ?? respond(200, order, { headers: etagOf(order) })
    }),
  )
  .patch(
    '/orders/:id',
    describe({ summary: 'Change an order, unless somebody else has', tags }),
    route(changing, async ({ shop, id, check, changes, respond }) => {
      const order = await shop.get(id)
      if (!order) return respond(404)
      const refusal = check(etagOf(order))
      if (refusal) return refusal
      // Another request may write between the check and this, so the update looks at the version again.
      const changed = await shop.change(id, changes, eq(orders.version, order.version))
      return changed ? respond(200, changed, { headers: etagOf(changed) }) : respond(412)
    }),
  )

import { eq } from 'drizzle-orm'
import { Hono } from 'hono'
import { bytes, header, json, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { database } from '../data/database.js'
import { OrderId, Status, Tenant } from '../data/order.js'
import { Shop } from '../data/shop.js'
import { orders } from '../data/tables.js'
import { isSigned } from '../signature.js'

const Signature = v.pipe(v.string(), v.description('The HMAC-SHA256 of the body, in hex.'))

// The tenant is in the body, because the signature covers no header.
export const Payment = v.object({ tenant: Tenant, order: OrderId })

export const OrderState = v.object({ order: OrderId, status: Status })

const delivery = {
  database,
  signature: header('x-signature', Signature, { status: 403 }),
  // The signature is over the bytes as sent, which parsing the JSON and writing it again would change.
  signed: bytes(),
  payment: json(Payment),
  respond: responses({ 200: OrderState, 403: 'The signature does not match the body.', 404: 'No such order.' }),
}

export const webhook = new Hono().post(
  '/webhooks/payment',
  describe({ summary: 'Mark an order as paid', tags: ['Webhooks'] }),
  route(delivery, async ({ database, signature, signed, payment, respond }) => {
    if (!isSigned(signed, signature)) return respond(403)
    const shop = new Shop(database.db, payment.tenant)
    // A delivery can come twice, or after the order has moved on.
    const paid = await shop.change(payment.order, { status: 'paid' }, eq(orders.status, 'pending'))
    const order = paid ?? (await shop.get(payment.order))
    return order ? respond(200, { order: order.id, status: order.status }) : respond(404)
  }),
)

import { Hono } from 'hono'
import { bytes, header, json, problem } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { OrderId, Tenant } from '../data/order.js'
import { shops } from '../data/shops.js'
import { isSigned } from '../signature.js'

const Signature = v.pipe(v.string(), v.description('The HMAC-SHA256 of the body, in hex.'))

// The tenant is in the body, because the signature covers no header.
const Payment = v.object({ tenant: Tenant, order: OrderId })

const delivery = {
  signature: header('x-signature', Signature, { status: 403 }),
  // The signature is over the bytes as sent, which parsing the JSON and writing it again would change.
  signed: bytes(),
  payment: json(Payment),
}

export const webhook = new Hono().post(
  '/webhooks/payment',
  describe({
    summary: 'Mark an order as paid',
    tags: ['Webhooks'],
    responses: { 200: 'The status of the order now.', 404: 'No such order.' },
  }),
  route(delivery, ({ signature, signed, payment }, c) => {
    if (!isSigned(signed, signature)) return problem(403, 'The signature does not match the body.')
    const order = shops[payment.tenant].orders.get(payment.order)
    if (!order) return problem(404, 'No such order.')
    // A delivery can come twice, or after the order has moved on.
    if (order.status === 'pending') order.status = 'paid'
    return c.json({ order: order.id, status: order.status })
  }),
)

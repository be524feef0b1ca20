import { type Context, Hono } from 'hono'
import { form, json, type Values } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { CUSTOMERS, quote } from '../data/catalogue.js'
import { CustomerId, Item, Order } from '../data/order.js'
import { shop } from '../extractors.js'

const NewOrder = v.object({
  customerId: v.pipe(
    CustomerId,
    v.check((id) => id <= CUSTOMERS.length, `Expected the number of a customer, from 1 to ${CUSTOMERS.length}.`),
  ),
  item: Item,
  quantity: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(99)), 1),
  note: v.optional(v.pipe(v.string(), v.maxLength(200)), ''),
})

const asJson = { shop, draft: json(NewOrder) }
const asForm = { shop, draft: form(NewOrder) }

function place({ shop, draft }: Values<typeof asJson>, c: Context): Response {
  const { customerId, item, quantity, note } = draft
  const order = shop.orders.add({ ...quote(customerId, item, quantity), status: 'pending', placedAt: new Date(), note })
  return c.json(order, 201, { location: `/orders/${order.id}` })
}

const placeForm = route(asForm, place)
const FORM_TYPE = /^(application\/x-www-form-urlencoded|multipart\/form-data)/i

export const create = new Hono().post(
  '/orders',
  describe({
    summary: 'Place an order',
    // The document finds the JSON route by itself, but cannot see through the choice below.
    requestBody: { 'application/x-www-form-urlencoded': NewOrder, 'multipart/form-data': NewOrder },
    tags: ['Orders'],
    responses: { 201: Order },
  }),
  (c, next) => (FORM_TYPE.test(c.req.header('content-type') ?? '') ? placeForm(c, next) : next()),
  route(asJson, place),
)

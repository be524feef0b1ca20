import { type Context, Hono } from 'hono'
import { fields, matrix, pageLinks, query, type Values } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { pageOf } from '../data/listing.js'
import { CustomerId, ORDER_FIELDS, Order, OrderId, Status } from '../data/order.js'
import { order, page, shop, sortKeys } from '../extractors.js'

const Filters = v.pipe(
  v.object({
    id: v.optional(v.array(OrderId)), // ?id=1,2,3  ?id=1&id=2  ?id[]=1
    status: v.optional(v.array(Status)),
    since: v.optional(v.pipe(v.date(), v.description('Placed at this time or later, such as 2024-03-01.'))),
    before: v.optional(v.pipe(v.date(), v.description('Placed earlier than this time.'))),
  }),
  v.forward(
    v.partialCheck(
      [['since'], ['before']],
      ({ since, before }) => !since || !before || since < before,
      'Expected a date later than "since".',
    ),
    ['before'],
  ),
)

const CustomerIds = v.pipe(v.array(CustomerId), v.description('The customers.'), v.metadata({ examples: [[1, 2]] }))

const listing = { shop, filters: query(Filters), sortKeys, page, shown: fields(ORDER_FIELDS) }
const inQuery = { ...listing, customers: query('customer', v.optional(v.array(CustomerId))) }
const inPath = { ...listing, customers: matrix('id', CustomerIds, { segment: 'customers' }) }

function list({ shop, filters, customers, sortKeys, page, shown }: Values<typeof inQuery>, c: Context): Response {
  const { id, status, since, before } = filters
  const found = shop.orders
    .all()
    .filter((order) => !id || id.includes(order.id))
    .filter((order) => !customers || customers.includes(order.customerId))
    .filter((order) => !status || status.includes(order.status))
    .filter((order) => (!since || order.placedAt >= since) && (!before || order.placedAt < before))
  const orders = pageOf(found, sortKeys, page).map((order) =>
    Object.fromEntries(shown.map((field) => [field, order[field]])),
  )
  c.header('link', pageLinks(c.req, page, found.length))
  return c.json({ total: found.length, orders })
}

const Listed = v.object({ total: v.number(), orders: v.array(v.partial(Order)) })
const tags = ['Orders']

export const find = new Hono()
  .get('/orders', describe({ summary: 'List orders', tags, responses: { 200: Listed } }), route(inQuery, list))
  .get(
    '/customers/orders', // /customers;id=1;id=2/orders
    describe({ summary: 'List the orders of some customers', tags, responses: { 200: Listed } }),
    route(inPath, list),
  )
  .get(
    '/orders/:id',
    describe({ summary: 'Get an order', tags, responses: { 200: Order, 404: 'No such order.' } }),
    route({ order }, ({ order }, c) => c.json(order)),
  )

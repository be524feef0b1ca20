import { and, gte, inArray, lt } from 'drizzle-orm'
import { Hono } from 'hono'
import { fields, matrix, pageLinks, query, request, responses, type Values } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { CustomerId, ORDER_FIELDS, Order, OrderId, Status, Time } from '../data/order.js'
import { orders } from '../data/tables.js'
import { order, page, shop, sortKeys } from '../extractors.js'

const Filters = v.pipe(
  v.object({
    id: v.optional(v.array(OrderId)), // ?id=1,2,3  ?id=1&id=2  ?id[]=1
    status: v.optional(v.array(Status)),
    since: v.optional(v.pipe(Time, v.description('Placed at this time or later, such as 2024-03-01.'))),
    before: v.optional(v.pipe(Time, v.description('Placed earlier than this time.'))),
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

/** Each order has the members that `?fields=` asks for. */
export const OrderPage = v.object({ total: v.number(), orders: v.array(v.partial(Order)) })

const respond = responses({ 200: { schema: OrderPage, headers: { link: v.string() } } })
const listing = { request, shop, filters: query(Filters), sortKeys, page, shown: fields(ORDER_FIELDS), respond }
const inQuery = { ...listing, customers: query('customer', v.optional(v.array(CustomerId))) }
const inPath = { ...listing, customers: matrix('id', CustomerIds, { segment: 'customers' }) }

async function list({ request, shop, filters, customers, sortKeys, page, shown, respond }: Values<typeof inQuery>) {
  const { id, status, since, before } = filters
  const where = and(
    id && inArray(orders.id, id),
    customers && inArray(orders.customerId, customers),
    status && inArray(orders.status, status),
    since && gte(orders.placedAt, since),
    before && lt(orders.placedAt, before),
  )
  const [total, found] = await Promise.all([shop.count(where), shop.find(where, sortKeys, page)])
  const trimmed = found.map((order) => Object.fromEntries(shown.map((field) => [field, order[field]])))
  return respond(200, { total, orders: trimmed }, { headers: { link: pageLinks(request, page, total) } })
}

const tags = ['Orders']

export const find = new Hono()
  .get('/orders', describe({ summary: 'List orders', tags }), route(inQuery, list))
  .get(
    '/customers/orders', // /customers;id=1;id=2/orders
    describe({ summary: 'List the orders of some customers', tags }),
    route(inPath, list),
  )
  .get(
    '/orders/:id',
    describe({ summary: 'Get an order', tags }),
    route({ order, respond: responses({ 200: Order }) }, ({ order, respond }) => respond(200, order)),
  )

import { Hono } from 'hono'
import { json, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { Order } from '../data/order.js'
import { sqlOf, Where } from '../data/where.js'
import { page, shop, sortKeys } from '../extractors.js'

const EXAMPLE: Where = {
  and: [
    { field: 'totalCents', op: 'gte', value: 50_000 },
    {
      or: [
        { field: 'status', op: 'eq', value: 'pending' },
        { field: 'note', op: 'contains', value: 'gift' },
      ],
    },
  ],
}

const Search = v.pipe(v.object({ where: Where }), v.examples([{ where: EXAMPLE }]))

export const SearchResult = v.object({ total: v.number(), orders: v.array(Order) })

const searching = {
  shop,
  // Every clause is tried on every order, so the size of the body bounds the work.
  body: json(Search, { maxBytes: 16_384 }),
  sortKeys,
  page,
  respond: responses({ 200: SearchResult }),
}

export const search = new Hono().post(
  '/orders/search',
  describe({ summary: 'Search orders with nested and/or clauses', tags: ['Orders'] }),
  route(searching, async ({ shop, body, sortKeys, page, respond }) => {
    const where = sqlOf(body.where)
    const [total, orders] = await Promise.all([shop.count(where), shop.find(where, sortKeys, page)])
    return respond(200, { total, orders })
  }),
)

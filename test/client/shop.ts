// An app with one route of each sort. `generated/shop.ts` is its generated client.

import { Hono } from 'hono'
import * as r from 'reqbind'
import { matrixPath, route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'

const Status = v.picklist(['open', 'paid'])
const Line = v.object({ sku: v.string(), quantity: v.optional(v.number(), 1) })
const Order = v.pipe(
  v.object({
    id: v.bigint(),
    placed: v.pipe(v.date(), v.description('When it was placed.')),
    status: Status,
    tags: v.set(v.string()),
    lines: v.array(Line),
    note: v.optional(v.string()),
  }),
  v.description('What a customer has ordered.'),
)
const Category = v.object({ name: v.string(), since: v.date(), children: v.array(v.lazy(() => Category)) })
const Payment = v.variant('method', [
  v.object({ method: v.literal('card'), due: v.date() }),
  v.object({ method: v.literal('invoice'), due: v.string() }),
])

export const schemas = { Category, Line, Order, Payment, Status }

export const order = {
  id: 7n,
  placed: new Date(0),
  status: 'paid',
  tags: new Set(['gift']),
  lines: [{ sku: 'rug', quantity: 2 }],
  note: '1970-01-01T00:00:00.000Z',
}

const Filter = v.object({
  since: v.optional(v.date()),
  status: v.optional(v.object({ in: v.array(Status) })),
  id: v.optional(v.array(v.bigint())),
})
const id = r.path('id', v.bigint())
const Receipt = v.object({ note: v.string(), scan: v.file() })
const Stored = v.object({ note: v.string(), name: v.string(), text: v.string(), at: v.union([v.date(), v.string()]) })

/** How many feeds are open. */
export const feeds = { open: 0 }

async function* feed(signal: AbortSignal) {
  feeds.open++
  try {
    yield { event: 'placed', data: order, id: '1' }
    yield { event: 'cancelled', data: { id: 7n } }
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve))
  } finally {
    feeds.open--
  }
}

export const shop = new Hono({ getPath: matrixPath })
  .get(
    '/orders',
    describe({ summary: 'Finds orders.' }),
    route(
      {
        filter: r.query(Filter),
        page: r.selector(),
        sort: r.sort(['placed']),
        respond: r.responses({ 200: v.array(Order) }),
      },
      ({ respond }) => respond(200, [order]),
    ),
  )
  .get(
    '/orders/feed',
    route(
      {
        request: r.request,
        respond: r.responses({ 200: { events: { placed: Order, cancelled: v.object({ id: v.bigint() }) } } }),
      },
      ({ request, respond }) => respond(200, feed(request.signal)),
    ),
  )
  .get(
    '/orders/:id',
    route({ id, respond: r.responses({ 200: Order, 404: 'No such order.' }) }, ({ id, respond }) =>
      id === 7n ? respond(200, order) : respond(404),
    ),
  )
  .post(
    '/orders',
    route(
      {
        token: r.bearer(),
        key: r.header('idempotency-key', v.string()),
        order: r.json(v.object({ lines: v.array(Line), payment: Payment })),
        respond: r.responses({ 201: Order, 409: v.object({ soldOut: v.array(v.string()) }) }),
      },
      ({ respond }) => respond(201, order),
    ),
  )
  .post(
    '/orders/:id/receipts',
    route(
      { id, receipt: r.form(Receipt), respond: r.responses({ 201: Stored }) },
      async ({ receipt: { note, scan }, respond }) =>
        respond(201, { note, name: scan.name, text: await scan.text(), at: new Date(0) }),
    ),
  )
  .put(
    '/orders',
    route(
      { orders: r.jsonLines(Order), respond: r.responses({ 200: { lines: Order } }) },
      async ({ orders, respond }) => {
        const stored = []
        for await (const each of orders) stored.push(each._unsafeUnwrap())
        return respond(200, stored)
      },
    ),
  )
  .get(
    '/categories',
    route(
      {
        depth: r.matrix('depth', v.optional(v.number())),
        locale: r.cookie('locale', v.string()),
        respond: r.responses({ 200: [Category, { type: 'text/csv', schema: v.string() }] }),
      },
      ({ respond }) => respond(200, { name: 'All', since: new Date(0), children: [] }),
    ),
  )
  .delete('/cache', (c) => c.body(null, 204))

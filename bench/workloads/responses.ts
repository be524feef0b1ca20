import { Hono } from 'hono'
import { responses } from 'reqbind'
import { route } from 'reqbind/hono'
import * as v from 'valibot'
import type { Workload } from './workload.js'

const Orders = v.array(
  v.object({
    id: v.number(),
    status: v.picklist(['open', 'paid']),
    placedAt: v.date(),
    customer: v.object({ name: v.string(), email: v.string() }),
    lines: v.array(v.object({ sku: v.string(), count: v.number(), cents: v.number() })),
    note: v.optional(v.string()),
  }),
)

/** About 250 bytes as JSON, once the hash is gone. */
const orderOf = (id: number) => ({
  id,
  status: 'paid' as const,
  placedAt: new Date(1_700_000_000_000 + id),
  customer: { name: `Customer ${id}`, email: `customer${id}@example.com`, passwordHash: 'not to be sent' },
  lines: [1, 2].map((count) => ({ sku: `SKU-${id}-${count}`, count, cents: 1999 })),
  note: 'Ring twice',
})

export function respond(kilobytes: number): Workload {
  const orders = Array.from({ length: kilobytes * 4 }, (_, id) => orderOf(id))
  const declared = route({ respond: responses({ 200: Orders }) }, ({ respond }) => respond(200, orders))
  return {
    title: `A response of ${kilobytes} kB`,
    request: () => new Request('http://localhost/'),
    contenders: {
      respond: new Hono().get('/', declared).fetch,
      'v.parse and c.json': new Hono().get('/', (c) => c.json(v.parse(Orders, orders))).fetch,
    },
    answer: (response) => response.text(),
    batch: kilobytes > 10 ? 5 : 200,
  }
}

import { setTimeout as delay } from 'node:timers/promises'
import { gt } from 'drizzle-orm'
import { Hono } from 'hono'
import { header, provide, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { Order, OrderId } from '../../data/order.js'
import type { Shop } from '../../data/shop.js'
import { orders } from '../../data/tables.js'
import { readableShop, tags } from './access.js'

const POLL_MS = 250

/** It asks the database, so it sees only what was committed, and also what other processes wrote. */
async function* placedAfter(shop: Shop, id: number, ending: AbortSignal[]) {
  let last = id
  while (!ending.some(({ aborted }) => aborted)) {
    const found = await shop.find(gt(orders.id, last), [], { offset: 0, limit: 100 })
    for (const order of found) yield { event: 'placed' as const, id: `${order.id}`, data: order }
    last = found.at(-1)?.id ?? (await delay(POLL_MS, last))
  }
}

const following = {
  shop: readableShop,
  // A client that reconnects says which order it saw last.
  seen: header('last-event-id', v.optional(OrderId)),
  ending: provide({}, (_, { signal, closing }) => [signal, closing]),
  respond: responses({ 200: { events: { placed: Order } } }),
}

export const feed = new Hono().get(
  '/feed',
  describe({ summary: 'Follow new orders', tags }),
  // Orders are numbered without gaps, so their count is the last id.
  route(following, async ({ shop, seen, ending, respond }) =>
    respond(200, placedAfter(shop, seen ?? (await shop.count()), ending)),
  ),
)

// An order as JSON, read by reqbind and by the fastest validators.

import { sValidator } from '@hono/standard-validator'
import { vValidator } from '@hono/valibot-validator'
import { OpenAPIHandler } from '@orpc/openapi/fetch'
import { os } from '@orpc/server'
import { type } from 'arktype'
import { Hono } from 'hono'
import { json } from 'reqbind'
import { route } from 'reqbind/hono'
import { json as zodJson } from 'reqbind/zod'
import * as z from 'zod'
import { Order, orderText } from './bodies.js'
import { accept, type Fetch, received, type Workload } from './workload.js'

const ZodOrder = z.object({
  customer: z.string(),
  gift: z.boolean(),
  note: z.string().optional(),
  lines: z.array(
    z.object({ sku: z.string(), title: z.string().max(100), quantity: z.int().min(1), price: z.number() }),
  ),
})

/** As is ArkType's default, this keeps undeclared members. All the others build a copy without them. */
const ArkOrder = type({
  customer: 'string',
  gift: 'boolean',
  'note?': 'string',
  lines: type({ sku: 'string', title: 'string <= 100', quantity: 'number.integer >= 1', price: 'number' }).array(),
})

function orpc(): Fetch {
  const place = os
    .route({ method: 'POST', path: '/' })
    .input(Order)
    .handler(({ input }) => {
      received.values = input
      return 'ok'
    })
  const handler = new OpenAPIHandler({ place })
  return async (request) => (await handler.handle(request)).response as Response
}

const ours = (order: ReturnType<typeof json<typeof Order>>): Fetch =>
  new Hono().post(
    '/',
    route({ order }, ({ order }, c) => accept(c, order)),
  ).fetch

const standard = (schema: typeof ZodOrder | typeof ArkOrder): Fetch =>
  new Hono().post('/', sValidator('json', schema), (c) => accept(c, c.req.valid('json'))).fetch

/** Only reqbind limits the body's size and depth here. */
export const jsonApps = {
  reqbind: (): Fetch => ours(json(Order)),
  'reqbind, with zod': (): Fetch => ours(zodJson(ZodOrder) as never),
  '@hono/valibot-validator': (): Fetch =>
    new Hono().post('/', vValidator('json', Order), (c) => accept(c, c.req.valid('json'))).fetch,
  'Compiled zod': (): Fetch => standard(z.compile(ZodOrder, { strict: true })),
  ArkType: (): Fetch => standard(ArkOrder),
  oRPC: orpc,
}

/** An order of each size. The largest has longer titles, since a list holds at most 10,000 items by default. */
export const ORDERS = {
  '1 kB': (): string => orderText(12),
  '100 kB': (): string => orderText(1250),
  '1 MB': (): string => orderText(9700, 'Red walking shoes, size 42, with laces and a box'),
}

export function jsonBody(): Workload {
  const body = new TextEncoder().encode(ORDERS['1 kB']())
  const headers = { 'content-type': 'application/json', 'content-length': `${body.length}` }
  return {
    title: '1 kB of JSON',
    request: () => new Request('http://localhost/', { method: 'POST', headers, body }),
    contenders: Object.fromEntries(Object.entries(jsonApps).map(([name, make]) => [name, make()])),
  }
}

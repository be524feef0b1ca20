import { Hono } from 'hono'
import { accepts, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { ORDER_FIELDS, Order } from '../../data/order.js'
import { readableShop, tags } from './access.js'
import { filters, whereOf } from './list.js'

function cellOf(value: Order[keyof Order]): string {
  if (typeof value !== 'string') return value instanceof Date ? value.toISOString() : `${value}`
  // A spreadsheet runs a cell that starts like a formula, even in quotes. An apostrophe keeps it text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value
  return `"${text.replaceAll('"', '""')}"`
}

/** Without the byte order mark, Excel does not read the file as UTF-8. */
function csvOf(orders: Order[]): string {
  const rows = [ORDER_FIELDS, ...orders.map((order) => ORDER_FIELDS.map((field) => cellOf(order[field])))]
  return `\ufeff${rows.map((cells) => `${cells.join(',')}\r\n`).join('')}`
}

const exporting = {
  shop: readableShop,
  filters,
  type: accepts(['application/json', 'text/csv']),
  respond: responses({ 200: [v.array(Order), { type: 'text/csv', schema: v.string() }] }),
}

export const exportOrders = new Hono().get(
  '/export',
  describe({ summary: 'Export orders as JSON or CSV', tags }),
  route(exporting, async ({ shop, filters, type, respond }) => {
    const found = await shop.find(whereOf(filters))
    return type === 'text/csv' ? respond(200, csvOf(found), { type }) : respond(200, found)
  }),
)

import { and, or, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { Hono } from 'hono'
import { dataTables, responses } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { Order } from '../data/order.js'
import { orders } from '../data/tables.js'
import { contains } from '../data/where.js'
import { shop } from '../extractors.js'

const table = dataTables({
  columns: ['id', 'customer', 'item', 'quantity', 'totalCents', 'status', 'placedAt', 'note'],
})

export const TablePage = v.object({
  draw: v.number(),
  recordsTotal: v.number(),
  recordsFiltered: v.number(),
  data: v.array(Order),
})

/** People search for what the page shows them. */
const SHOWN: Partial<Record<keyof Order, SQLWrapper>> = {
  placedAt: sql`to_char(${orders.placedAt} at time zone 'UTC', 'YYYY-MM-DD')`,
  totalCents: sql`('€' || round(${orders.totalCents} / 100.0, 2))`,
}

const shows = (field: keyof Order, text: string): SQL => contains(SHOWN[field] ?? orders[field], text)

export const dataTable = new Hono().on(
  ['GET', 'POST'],
  '/orders/table',
  describe({ summary: 'Answer a DataTables client', tags: ['DataTables'] }),
  route({ shop, table, respond: responses({ 200: TablePage }) }, async ({ shop, table, respond }) => {
    const { draw, search, searchable, columnSearches } = table
    const where = and(
      search ? (or(...searchable.map((field) => shows(field, search))) ?? sql`false`) : undefined,
      ...columnSearches.map(({ field, text }) => shows(field, text)),
    )
    const [recordsTotal, recordsFiltered, data] = await Promise.all([
      shop.count(),
      shop.count(where),
      shop.find(where, table.order, table),
    ])
    return respond(200, { draw, recordsTotal, recordsFiltered, data })
  }),
)

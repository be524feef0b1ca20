// The tables, as Drizzle sees them and as PostgreSQL makes them. A real service would generate the SQL with drizzle-kit.

import {
  boolean,
  customType,
  integer,
  type PgDatabase,
  type PgQueryResultHKT,
  pgTable,
  text,
  timestamp,
} from 'drizzle-orm/pg-core'
import type { CustomerId, Order, Tenant } from './order.js'

/** The database, or a transaction in it. */
export type Db = PgDatabase<PgQueryResultHKT>

const bytes = customType<{ data: Uint8Array<ArrayBuffer> }>({ dataType: () => 'bytea' })
const tenant = () => text().$type<Tenant>().notNull()
const time = () => timestamp({ withTimezone: true, precision: 3 }).notNull()

export const shops = pgTable('shops', { tenant: tenant(), lastOrder: integer().notNull() })

export const orders = pgTable('orders', {
  tenant: tenant(),
  id: integer().notNull(),
  customerId: integer().$type<CustomerId>().notNull(),
  customer: text().notNull(),
  item: text().$type<Order['item']>().notNull(),
  quantity: integer().notNull(),
  totalCents: integer().notNull(),
  status: text().$type<Order['status']>().notNull(),
  placedAt: time(),
  note: text().notNull(),
  /** Counts the changes, and is the order's ETag. */
  version: integer().notNull().default(1),
})

export const receipts = pgTable('receipts', {
  tenant: tenant(),
  id: integer().notNull().generatedAlwaysAsIdentity(),
  order: integer().notNull(),
  title: text().notNull(),
  filename: text().notNull(),
  content: bytes().notNull(),
})

/** Accepted forms, with the orders that each became. */
export const purchases = pgTable('purchases', {
  tenant: tenant(),
  id: integer().notNull().generatedAlwaysAsIdentity(),
  orderIds: integer().array().notNull(),
  reference: text().notNull(),
  deliverBy: time(),
  services: text().array().notNull(),
  gift: boolean().notNull(),
  note: text().notNull(),
  attachment: text(),
})

export const CREATE_TABLES = [
  'shops (tenant text primary key, last_order integer not null)',
  `orders (tenant text references shops, id integer, customer_id integer not null, customer text not null,
    item text not null, quantity integer not null, total_cents integer not null, status text not null,
    placed_at timestamptz(3) not null, note text not null, version integer not null default 1, primary key (tenant, id))`,
  `receipts (tenant text not null, id integer generated always as identity primary key, "order" integer not null,
    title text not null, filename text not null, content bytea not null, foreign key (tenant, "order") references orders)`,
  `purchases (tenant text not null references shops, id integer generated always as identity primary key,
    order_ids integer[] not null, reference text not null, deliver_by timestamptz(3) not null, services text[] not null,
    gift boolean not null, note text not null, attachment text)`,
].map((table) => `create table if not exists ${table}`)

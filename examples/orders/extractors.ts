// The extractors that the back office's routes share.

import { header, path, provide, responses, selector, sort } from 'reqbind'
import * as v from 'valibot'
import { database, tx } from './data/database.js'
import { ORDER_FIELDS, OrderId, Tenant } from './data/order.js'
import { Shop } from './data/shop.js'

const tenant = header('x-tenant', v.pipe(Tenant, v.description('Whose orders these are.')))

export const shop = provide({ database, tenant }, ({ database, tenant }) => new Shop(database.db, tenant))

/** The shop, for a route that writes more than once. */
export const shopInTransaction = provide({ tx, tenant }, ({ tx, tenant }) => new Shop(tx, tenant))

/** The order that `:id` names. Each route that uses it lists the 404. */
export const order = provide(
  { shop, id: path('id', OrderId), respond: responses({ 404: 'No such order.' }) },
  async ({ shop, id, respond }) => (await shop.get(id)) ?? respond(404),
)

export const sortKeys = sort(ORDER_FIELDS)
export const page = selector({ limit: 25, max: 100 })

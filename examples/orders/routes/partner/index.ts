import { Hono } from 'hono'
import { edit } from './edit.js'
import { exportOrders } from './export.js'
import { feed } from './feed.js'
import { importOrders } from './import.js'
import { list } from './list.js'

export const partners = new Hono().basePath('/partner')
for (const routes of [list, edit, importOrders, exportOrders, feed]) partners.route('/', routes)

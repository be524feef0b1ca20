import { Hono } from 'hono'
import { secureHeaders } from 'hono/secure-headers'
import { problem, toResponse } from 'reqbind'
import { checkRoutes, matrixPath } from 'reqbind/hono'
import { openapi } from 'reqbind/openapi'
import { create } from './routes/create.js'
import { dataTable } from './routes/data-table.js'
import { find } from './routes/find.js'
import { legacy } from './routes/legacy.js'
import { newOrder } from './routes/new-order.js'
import { pages } from './routes/pages.js'
import { partners } from './routes/partner/index.js'
import { receipts } from './routes/receipts.js'
import { search } from './routes/search.js'
import { staff } from './routes/staff.js'
import { webhook } from './routes/webhook.js'
import * as schemas from './schemas.js'

const api = new Hono()
// `/orders/table` must come before `/orders/:id`, which matches it too.
for (const routes of [dataTable, find, create, search, receipts, webhook, staff, legacy, partners])
  api.route('/', routes)

const document = openapi(api, {
  info: { title: 'Orders', version: '1.0.0', description: 'The example service of reqbind.' },
  tags: ['Orders', 'Partners', 'Receipts', 'Webhooks', 'Staff', 'Legacy warehouse', 'DataTables'].map((name) => ({
    name,
  })),
  servers: [{ url: '/' }],
  schemas,
})

export const app = new Hono({ getPath: matrixPath })
  .use(secureHeaders({ contentSecurityPolicy: { defaultSrc: ["'self'"], imgSrc: ["'self'", 'data:'] } }))
  .route('/', api)
  .route('/', pages)
  .route('/', newOrder)
  // The empty list says that a route which names no credentials is public.
  .get('/openapi.json', (c) => c.json({ ...document, security: [] }))
  .notFound(() => toResponse(problem(404, 'No resource has this path. The routes are listed at /docs.')))

checkRoutes(app)

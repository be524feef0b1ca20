import { Hono } from 'hono'
import { csrf } from 'hono/csrf'
import { path, problem, submission } from 'reqbind'
import { route } from 'reqbind/hono'
import { database, tx } from '../data/database.js'
import { Id, Tenant } from '../data/order.js'
import { place, placed } from '../data/placing.js'
import { Purchase } from '../data/purchase.js'
import { Shop } from '../data/shop.js'
import { newOrderPage } from '../views/new-order.js'
import { placedPage } from '../views/placed.js'
import { locale, translated } from '../views/wording.js'

const ordering = {
  translated,
  locale,
  // The limit is above the schema's, so that a file that is a little too large gets a message beside its field.
  form: submission(Purchase, { maxBytes: 8_000_000, maxItems: 100 }),
  tx,
}

export const newOrder = new Hono()
  .get('/new', (c) => c.html(newOrderPage({ sent: {}, errors: {} })))
  .post(
    '/new',
    // Any other site can make a browser post a form here.
    csrf(),
    route(ordering, async ({ form, locale, tx }, c) => {
      if (!form.ok) return c.html(newOrderPage(form, locale), 422)
      const { tenant } = form.value
      return c.redirect(`/placed/${tenant}/${await place(new Shop(tx, tenant), form.value)}`, 303)
    }),
  )
  .get(
    '/placed/:tenant/:id',
    route({ database, tenant: path('tenant', Tenant), id: path('id', Id) }, async ({ database, tenant, id }, c) => {
      const purchase = await placed(new Shop(database.db, tenant), id)
      return purchase ? c.html(placedPage(purchase)) : problem(404, 'No such purchase.')
    }),
  )

import { Hono } from 'hono'
import { pool, provide } from 'reqbind'
import { route } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import { Warehouse } from '../data/warehouse.js'
import { order } from '../extractors.js'

const warehouse = new Warehouse()

const login = pool(['clerk1', 'clerk2', 'clerk3'], { waitMs: 5000, maxWaiting: 100 })

const session = provide({ login }, async ({ login }, scope) => {
  const session = await warehouse.open(login)
  // Cleanups run last in, first out, so the session is closed before the pool passes its login on.
  scope.defer(() => session.close())
  return session
})

const tags = ['Legacy warehouse']

export const legacy = new Hono()
  .get(
    '/orders/:id/location',
    describe({
      summary: 'Ask the warehouse where an order is',
      tags,
      responses: { 200: 'Its bay.', 404: 'No such order.' },
    }),
    // Providers run in this order, so a 404 takes no login.
    route({ order, session }, async ({ order, session }, c) =>
      c.json({ order: order.id, bay: await session.locate(order), login: session.login }),
    ),
  )
  .get('/warehouse', describe({ summary: 'Count the logins and sessions', tags }), (c) =>
    c.json({ logins: login.stats(), sessions: warehouse.sessions }),
  )

// One route for each private detail of Hono that reqbind uses.

import { Hono } from 'hono'
import { some } from 'hono/combine'
import { around, extract, guard, json, path, problem, provide } from 'reqbind'
import { bind, middleware, route } from 'reqbind/hono'
import * as v from 'valibot'
import { listen } from './listen.js'

const body = json(v.number())
const refusing = middleware(guard({}, () => false))
const quota = provide({}, (_, { headers }) => headers.set('ratelimit', '9'))

const app = new Hono()
  .onError((error, c) => ('getResponse' in error ? error.getResponse() : c.text(error.message, 500)))
  .post('/we-first', bind({ body }), async (c) => c.json([c.var.body, await c.req.json()]))
  .post(
    '/hono-first',
    (c, next) => c.req.json().then(next),
    route({ body }, ({ body }, c) => c.json(body)),
  )
  .get('/thrown', bind({}), () => Promise.reject(problem(410)))
  .get('/some', some(refusing, refusing), (c) => c.text('let in'))
  .get('/headers', bind({ quota }), (c) => c.text('ok'))
  .use('/late/:id/*', middleware(around((_, next) => next())))
  .get('/late/:other/:id', async (c) => {
    const read = await extract({ id: path('id', v.string()) }, c.req.raw)
    return c.text(read._unsafeUnwrap().id)
  })

listen(app.fetch)

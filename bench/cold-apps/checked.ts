import { vValidator } from '@hono/valibot-validator'
import { Hono, type MiddlewareHandler } from 'hono'
import * as v from 'valibot'
import { positive, search } from './coercing.js'
import { RESOURCES, thing } from './resources.js'

export type Search = ReturnType<typeof search>
type QueryCheck = MiddlewareHandler<never, string, { out: { query: v.InferOutput<Search> } }>

const id = () => vValidator('param', v.object({ id: positive() }))
const tenant = () => vValidator('header', v.object({ 'x-tenant': v.string() }))
const json = () => vValidator('json', thing())

/** The app on Hono's validator, with the query read by `query`. */
export function appWith(query: (schema: Search) => QueryCheck): Hono {
  const app = new Hono()
  for (const base of RESOURCES) {
    app.get(base, query(search()), tenant(), (c) =>
      c.json({ ...c.req.valid('query'), tenant: c.req.valid('header')['x-tenant'] }),
    )
    app.get(`${base}/:id`, id(), tenant(), (c) => c.json(c.req.valid('param')))
    app.post(base, json(), tenant(), (c) => c.json(c.req.valid('json')))
    app.put(`${base}/:id`, id(), json(), tenant(), (c) => c.json(c.req.valid('json')))
  }

  return app
}

import { OpenAPIHono, z } from '@hono/zod-openapi'
import { RESOURCES } from './resources.js'

const positive = () => z.coerce.number().int().min(1)
const params = () => z.object({ id: positive() })
const headers = () => z.object({ 'x-tenant': z.string() })
const query = () =>
  z.object({
    q: z.string().max(100),
    limit: positive().optional(),
    ids: z.union([z.array(positive()), positive().transform((id) => [id])]).optional(),
    active: z.stringbool().optional(),
  })
const thing = () =>
  z.object({
    name: z.string().min(1).max(100),
    email: z.email(),
    status: z.enum(['draft', 'open', 'closed']),
    note: z.string().optional(),
    lines: z.array(z.object({ sku: z.string(), quantity: z.int().min(1) })),
  })
const body = () => ({ required: true, content: { 'application/json': { schema: thing() } } })
const responses = { 200: { description: 'OK' } }

const app = new OpenAPIHono()
for (const path of RESOURCES) {
  const one = `${path}/{id}`
  app.openapi({ method: 'get', path, request: { query: query(), headers: headers() }, responses }, (c) =>
    c.json({ ...c.req.valid('query'), tenant: c.req.valid('header')['x-tenant'] }),
  )
  app.openapi({ method: 'get', path: one, request: { params: params(), headers: headers() }, responses }, (c) =>
    c.json(c.req.valid('param')),
  )
  app.openapi({ method: 'post', path, request: { body: body(), headers: headers() }, responses }, (c) =>
    c.json(c.req.valid('json')),
  )
  app.openapi(
    { method: 'put', path: one, request: { params: params(), body: body(), headers: headers() }, responses },
    (c) => c.json(c.req.valid('json')),
  )
}

export default app

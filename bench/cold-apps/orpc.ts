import { OpenAPIHandler } from '@orpc/openapi/fetch'
import { os } from '@orpc/server'
import * as v from 'valibot'
import { positive, search } from './coercing.js'
import { RESOURCES, thing } from './resources.js'

const at = (method: 'GET' | 'POST' | 'PUT', path: string) =>
  os.route({ method, path: path as `/${string}`, inputStructure: 'detailed' })
const headers = () => v.object({ 'x-tenant': v.string() })
const params = () => v.object({ id: positive() })

const resourceAt = (base: string) => ({
  list: at('GET', base)
    .input(v.object({ query: search(), headers: headers() }))
    .handler(({ input }) => ({ ...input.query, tenant: input.headers['x-tenant'] })),
  read: at('GET', `${base}/{id}`)
    .input(v.object({ params: params(), headers: headers() }))
    .handler(({ input }) => input.params),
  create: at('POST', base)
    .input(v.object({ body: thing(), headers: headers() }))
    .handler(({ input }) => input.body),
  update: at('PUT', `${base}/{id}`)
    .input(v.object({ params: params(), body: thing(), headers: headers() }))
    .handler(({ input }) => input.body),
})

const handler = new OpenAPIHandler(Object.fromEntries(RESOURCES.map((base) => [base.slice(1), resourceAt(base)])))

export default { fetch: async (request: Request) => (await handler.handle(request)).response }

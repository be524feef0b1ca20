import { Hono } from 'hono'
import { hc } from 'hono/client'
import { cookie, form, header, json, path, query, selector, sort } from 'reqbind'
import { bind, route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { afterAll, beforeAll, expect, test } from 'vitest'

const find = {
  shop: path('shop', v.number()),
  filter: query(
    v.object({
      tag: v.array(v.string()),
      since: v.optional(v.date()),
      near: v.optional(v.object({ x: v.number() })),
    }),
  ),
  page: selector(),
  order: sort(['age']),
  ids: header('x-ids', v.array(v.number())),
  theme: cookie('theme', v.optional(v.string())),
}
const Order = v.object({ due: v.date(), ids: v.set(v.bigint()) })
const Upload = v.object({ count: v.number(), tags: v.array(v.string()), files: v.array(v.file()) })

const app = new Hono()
  .get('/bind/:shop', describe({}), bind(find), (c) => c.json({ ...c.var }))
  .get(
    '/route/:shop',
    route(find, (values, c) => c.json(values)),
  )
  .post(
    '/orders',
    route({ order: json(Order) }, ({ order }, c) => c.json({ at: +order.due, has: order.ids.has(2n ** 60n) }, 201)),
  )
  .post(
    '/files',
    route({ upload: form(Upload) }, async ({ upload }, c) => {
      const files = await Promise.all(upload.files.map(async (file) => `${file.name}: ${await file.text()}`))
      return c.json({ ...upload, files })
    }),
  )

let server: Awaited<ReturnType<typeof serve>>
let client: ReturnType<typeof hc<typeof app>>
beforeAll(async () => {
  server = await serve(app, { port: 0, hostname: '127.0.0.1' })
  client = hc<typeof app>(String(server.url))
})
afterAll(() => server.close())

test.each(['bind', 'route'] as const)('parameters from hc reach %s as their values', async (form) => {
  const response = await client[form][':shop'].$get({
    param: { shop: '7' },
    query: { tag: ['a,b', 'c d'], since: '2024-05-01T10:00:00+02:00', near: '{"x":1}', limit: undefined, sort: '-age' },
    header: { 'x-ids': '1,2' },
    cookie: { theme: 'é; dark' },
  })
  expect(await response.json()).toEqual({
    shop: 7,
    filter: { tag: ['a,b', 'c d'], since: '2024-05-01T08:00:00.000Z', near: { x: 1 } },
    page: { offset: 0, limit: 25 },
    order: [{ field: 'age', direction: 'desc' }],
    ids: [1, 2],
    theme: 'é; dark',
  })
})

test.each(['bind', 'route'] as const)('hc reads the 400 of %s', async (form) => {
  const response = await client[form][':shop'].$get({
    param: { shop: 'x' },
    query: { tag: [] },
    header: { 'x-ids': '1' },
  })
  expect(response.status).toBe(400)
  expect(await response.json()).toMatchObject({
    errors: [
      { in: 'path', name: 'shop', code: 'invalid' },
      { in: 'query', name: 'tag', code: 'missing' },
    ],
  })
})

test('the JSON form of dates, bigints and sets arrives as the real thing', async () => {
  const response = await client.orders.$post({ json: { due: '1970-01-02', ids: [String(2n ** 60n)] } })
  expect([response.status, await response.json()]).toEqual([201, { at: 86_400_000, has: true }])
})

test('a form arrives with its lists and files', async () => {
  const files = [new File(['one'], 'é.txt'), new File(['two'], 'b.txt')]
  const response = await client.files.$post({ form: { count: '2', tags: ['a,b', 'c'], files } })
  expect(await response.json()).toEqual({ count: 2, tags: ['a,b', 'c'], files: ['é.txt: one', 'b.txt: two'] })
})

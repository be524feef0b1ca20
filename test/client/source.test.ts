import { Hono } from 'hono'
import * as r from 'reqbind'
import { route } from 'reqbind/hono'
import { clientSource, describe } from 'reqbind/openapi'
import * as withZod from 'reqbind/zod'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { clientOf } from './connect.js'
import { HOSTILE, hostile } from './hostile.js'
import { schemas, shop } from './shop.js'

const sending = (schema, options?, { responses } = r) =>
  clientSource(
    new Hono().get(
      '/x',
      route({ respond: responses({ 200: schema }) }, () => new Response()),
    ),
    options,
  )
const dataOf = (source: string) => /200: (.*?)\s}>/s.exec(source)[1].replace(/\s+/g, ' ').trim()

test("the shop's file is up to date", async () => {
  await expect(clientSource(shop, { schemas })).toMatchFileSnapshot('generated/shop.ts')
})

test('moving a route does not change the file', () => {
  const routes = ['/b', '/a'].flatMap((path) => ['POST', 'GET'].map((method) => ({ method, path, handler: () => {} })))
  expect(clientSource(routes.toReversed())).toBe(clientSource(routes))
})

test('a hidden route is left out', () => {
  const app = new Hono().get('/hidden', describe({ hidden: true }), (c) => c.text('')).get('/shown', (c) => c.text(''))
  expect(clientSource(app).match(/hidden|shown/g)).toEqual(['shown', 'shown'])
})

const Dated = v.object({ at: v.date() })

test.each([
  ['string', v.union([v.date(), v.string()])],
  ["Date | 'never'", v.union([v.date(), v.literal('never')])],
  ['number[]', v.union([v.set(v.number()), v.array(v.number())])],
  ['(number | null)[]', v.array(v.nullish(v.number()))],
  ['{ at: string } | { at: string; n: number }', v.union([Dated, v.object({ at: v.string(), n: v.number() })])],
  ['Dated | null', v.nullable(Dated)],
  ['Dated & { n: bigint }', v.intersect([Dated, v.object({ n: v.bigint() })])],
  ['[number, ...Date[]]', v.tupleWithRest([v.number()], v.date())],
  ['{ [key: string]: Dated }', v.record(v.string(), Dated)],
  ['string | undefined', r.secret(v.optional(v.number()))],
  [
    'unknown',
    v.pipe(
      v.string(),
      v.transform((text) => new Date(text)),
    ),
  ],
  [
    'Date',
    v.pipe(
      v.string(),
      v.transform((text) => new Date(text)),
      v.date(),
    ),
  ],
])('the data is %s', (type, schema) => {
  expect(dataOf(sending(schema, { schemas: { Dated } }))).toBe(type)
})

test("a schema's own name is used, and one that holds itself gets a name", () => {
  const Node = z.object({
    get next() {
      return Node.optional()
    },
  })
  const source = sending(z.object({ node: Node, tag: z.string().meta({ id: 'order-tag' }) }), {}, withZod)
  expect(source).toContain('export type OrderTag = string')
  expect(source).toContain('export interface Schema {\n  next?: Schema | undefined\n}')
})

test('a file is a File, unless any Blob will do', () => {
  const handler = r.handler({ sent: r.form(v.object({ a: v.file(), b: v.blob() })) }, () => new Response())
  expect(clientSource([{ method: 'POST', path: '/x', handler }])).toContain('body: { a: File; b: Blob }')
})

test('a lazy schema keeps its name', () => {
  const Json = v.lazy(() => v.union([v.string(), v.array(Json)]))
  expect(sending(Json, { schemas: { Json } })).toContain('export type Json = string | Json[]')
})

test('a schema that holds itself in an intersection is restored at every depth', async () => {
  const Node = v.object({
    at: v.date(),
    next: v.optional(v.intersect([v.lazy(() => Node), v.object({ n: v.bigint() })])),
  })
  const node = { at: new Date(0), next: { at: new Date(1), n: 1n, next: { at: new Date(2), n: 2n } } }
  const app = new Hono().get(
    '/x',
    route({ respond: r.responses({ 200: v.lazy(() => Node) }) }, ({ respond }) => respond(200, node)),
  )
  expect((await clientOf(app).api.get('/x')).data).toEqual(node)
})

test('a getter that builds schemas without end does not hang', () => {
  const nested = () => v.object({ at: v.date(), next: v.optional(v.lazy(nested)) })
  expect(sending(nested())).toContain('at: Date')
})

test('names and descriptions stay text, whatever they hold', async () => {
  const { api, source } = clientOf(hostile.app, { schemas: hostile.schemas })
  const body = Object.fromEntries(HOSTILE.map((name) => [name, { at: new Date(0), name }]))
  expect((await api.post("/it's", { body })).data).toEqual(body)
  expect(globalThis.escaped).toBeUndefined()
  expect(source).not.toMatch(/[^\n -\u2027\u202f-\uffff]|[\s*]@(ts-|internal)/)
})

import { Hono } from 'hono'
import { hc, type InferResponseType } from 'hono/client'
import { type ProblemBody, provide, responses, type Spec, type Values } from 'reqbind'
import { route } from 'reqbind/hono'
import * as zod from 'reqbind/zod'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'
import * as z from 'zod'

declare function values<S extends Spec>(spec: S): Values<S>

const Order = v.object({ id: v.bigint(), at: v.pipe(v.number(), v.toDate()) })
type Written = { id: string; at: string }
const order = { id: 1n, at: 0, hash: 'h' }
declare const rows: AsyncIterable<typeof order>

const dump = responses({ 200: { lines: Order }, 404: 'No orders.' })
const feed = zod.responses({ 200: { events: { placed: Order, cancelled: z.object({ id: z.number() }) } } })
const several = responses({
  200: [v.array(Order), { type: 'text/csv; charset=utf-8', schema: v.string() }, { lines: Order }],
})
const respond = values({ dump, feed, several })

test('lines takes an iterable of inputs', () => {
  expectTypeOf(respond.dump(200, [order])).toExtend<Response>()
  respond.dump(200, rows, { headers: {} })
  // @ts-expect-error one item is no iterable
  respond.dump(200, order)
  // @ts-expect-error this is the output
  respond.dump(200, [{ id: 1n, at: new Date() }])
})

test('an event has the data of its name', () => {
  async function* declaredApart() {
    yield { event: 'placed', data: order, id: '7' } as const
  }
  respond.feed(200, declaredApart())
  respond.feed(200, [{ event: 'cancelled', data: { id: 1 }, id: 2 }])
  // @ts-expect-error this is the data of the other event
  respond.feed(200, [{ event: 'cancelled', data: order }])
})

test("a type picks its entry's value", () => {
  expectTypeOf(respond.several(200, [order])).toExtend<Response>()
  respond.several(200, [order], { type: 'application/json', headers: {} })
  respond.several(200, 'a', { type: 'text/csv' })
  respond.several(200, 'a', { type: 'text/csv; charset=utf-8' })
  respond.several(200, rows, { type: 'application/x-ndjson' })
  // @ts-expect-error with no type, it is the first entry
  respond.several(200, 'a')
  // @ts-expect-error a sheet is text
  respond.several(200, [order], { type: 'text/csv' })
})

test('a problem takes a detail, and a response with no body does not', () => {
  respond.dump(404, 'There is no order 7.', { headers: {} })
  const { any } = values({ any: responses({ default: 'Something else.' }) })
  any(409, 'Taken.')
  // @ts-expect-error there is nowhere to put it
  any(204, 'Done.')
  const found = provide({ dump }, ({ dump }) => (order.id ? order : dump(404, 'Gone.')))
  expectTypeOf(values({ found }).found).toEqualTypeOf<typeof order>()
})

test('a response can stand for its headers', () => {
  respond.dump(200, rows, new Response())
})

const app = new Hono()
  .get(
    '/dump',
    route({ dump }, ({ dump }) => dump(200, rows)),
  )
  .get(
    '/feed',
    route({ feed }, ({ feed }) => feed(200, [])),
  )
  .get(
    '/several',
    route({ several }, ({ several }) => several(200, 'a', { type: 'text/csv' })),
  )
const client = hc<typeof app>('/')

test('hc knows one item of a stream, and does not take its body for JSON', async () => {
  expectTypeOf<InferResponseType<typeof client.dump.$get, 200>>().toEqualTypeOf<Written>()
  expectTypeOf<InferResponseType<typeof client.feed.$get, 200>>().toEqualTypeOf<
    { event: 'placed'; data: Written; id?: string } | { event: 'cancelled'; data: { id: number }; id?: string }
  >()
  const response = await client.dump.$get()
  if (response.status === 404) expectTypeOf(await response.json()).toEqualTypeOf<ProblemBody>()
  if (response.ok) expectTypeOf([await response.json()]).toEqualTypeOf<unknown[]>()
  if (response.ok) expectTypeOf(await response.text()).toEqualTypeOf<string>()
})

test('hc reads a list of entries as its JSON, or as text', async () => {
  const response = await client.several.$get()
  if (response.ok) expectTypeOf(await response.json()).toEqualTypeOf<Written[]>()
  if (response.ok) expectTypeOf(await response.text()).toEqualTypeOf<string>()
})

// What compiles against a generated file, and what must not. `types.test-d.ts` checks it, and so does each compiler.

import type { Client, Problem } from 'reqbind/client'
import { connect, type Order, type Routes } from './generated/shop.js'

type Same<One, Other> = (<T>() => T extends One ? 1 : 2) extends <T>() => T extends Other ? 1 : 2 ? true : false

/** Compiles only if the value has exactly this type. */
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...none: Same<Actual, Expected> extends true ? [] : [never]
) => void

export const api = connect('/', { headers: async () => ({ authorization: 'Bearer t' }), credentials: 'include' })
export const { get } = api
export const named: Client<Routes> = api

const body = { lines: [{ sku: 'rug' }], payment: { method: 'card', due: new Date() } as const }
const headers = { 'idempotency-key': 'k' }

export const place = () => api.post('/orders', { headers, body }, { signal: AbortSignal.timeout(1) })

export async function results() {
  const found = await api.get('/orders', {
    query: { since: new Date(), status: { in: ['paid'] }, id: [7n], limit: undefined },
  })
  if (found.ok) is<Order[]>()(found.data)
  else is<Problem>()(found.data)

  const placed = await place()
  if (placed.ok) is<201>()(placed.status)
  else if (placed.status === 409) is<string[]>()(placed.data.soldOut)
  else if (placed.status === 400) placed.data.errors?.map(({ name }) => name)
  else if (placed.status === 502) is<Problem>()(placed.data)
  // @ts-expect-error The data is not known before the status is.
  placed.data.id.toString()

  const feed = await api.get('/orders/feed')
  if (feed.ok) for await (const each of feed.data) if (each.event === 'placed') is<Date>()(each.data.placed)

  const receipt = await api.post('/orders/{id}/receipts', {
    path: { id: 7n },
    body: { note: '', scan: new File([], '') },
  })
  if (receipt.ok) is<string>()(receipt.data.at)

  const cleared = await api.delete('/cache')
  if (cleared.status === 204) is<unknown>()(cleared.data)
}

export function mistakes() {
  // @ts-expect-error No such path.
  api.get('/order')
  // @ts-expect-error The path has no such method.
  api.delete('/orders')
  // @ts-expect-error No route has this method.
  api.patch('/orders')
  // @ts-expect-error The path parameter is required.
  api.get('/orders/{id}')
  // @ts-expect-error It is a bigint.
  api.get('/orders/{id}', { path: { id: '7' } })
  // @ts-expect-error It is a date.
  api.get('/orders', { query: { since: '2026-01-01' } })
  // @ts-expect-error No such parameter.
  api.get('/orders', { query: { limt: 5 } })
  // @ts-expect-error No such field to sort by.
  api.get('/orders', { query: { sort: ['id'] } })
  // @ts-expect-error The route reads no body.
  api.get('/orders', { body })
  // @ts-expect-error The route reads nothing.
  api.delete('/cache', { query: { all: true } })
  // @ts-expect-error A header that is no credential is required.
  api.post('/orders', { body })
  // @ts-expect-error An invoice is due in words.
  api.post('/orders', { headers, body: { ...body, payment: { method: 'invoice', due: new Date() } } })
  // @ts-expect-error The method is the function's.
  api.get('/orders', {}, { method: 'POST' })
}

export function links() {
  is<string>()(api.url('/orders'))
  api.url('/orders', { query: { status: { in: ['paid'] } } })
  api.url('/orders/{id}/receipts', { path: { id: 7n } })
  // @ts-expect-error The path parameter is required.
  api.url('/orders/{id}')
  // @ts-expect-error A link has no body.
  api.url('/orders/{id}/receipts', { path: { id: 7n }, body })
}

// As the first release of clientSource() wrote it. It must keep compiling and working, so it is never written again.

import { connector, type Connect, type Problem, type Reading, type Result } from 'reqbind/client'

export interface Category {
  name: string
  since: Date
  children: Category[]
}

export interface Line {
  sku: string
  quantity: number
}

export interface LineInput {
  sku: string
  quantity?: number | undefined
}

/** What a customer has ordered. */
export interface Order {
  id: bigint
  /** When it was placed. */
  placed: Date
  status: Status
  tags: Set<string>
  lines: Line[]
  note?: string | undefined
}

/** What a customer has ordered. */
export interface OrderInput {
  id: bigint
  /** When it was placed. */
  placed: Date
  status: Status
  tags: Set<string>
  lines: LineInput[]
  note?: string | undefined
}

export type Payment = { method: 'card'; due: Date } | { method: 'invoice'; due: string }

export type Status = 'open' | 'paid'

/** What each route takes and gives, by method and path. */
export interface Routes {
  get: {
    '/categories': {
      input?: {
        path?: { depth?: number | undefined } | undefined
        cookies?: { locale?: string | undefined } | undefined
      }
      result: Result<{ 200: Category | string; 400: Problem }>
    }
    /** Finds orders. */
    '/orders': {
      input?: {
        query?: {
          since?: Date | undefined
          status?: { in: Status[] } | undefined
          id?: bigint[] | undefined
          /** How many items to skip. */
          offset?: number | undefined
          /** The most items to return. */
          limit?: number | undefined
          /** The order, most significant first. A "-" before a field descends. */
          sort?: ('placed' | '-placed')[] | undefined
        } | undefined
      }
      result: Result<{ 200: Order[]; 400: Problem }>
    }
    '/orders/feed': {
      input?: { [key: string]: never }
      result: Result<{
        200: AsyncIterable<
          | { event: 'placed'; data: Order; id?: string | undefined }
          | { event: 'cancelled'; data: { id: bigint }; id?: string | undefined }
        >
      }>
    }
    '/orders/{id}': {
      input: { path: { id: bigint } }
      result: Result<{
        200: Order
        400: Problem
        /** No such order. */
        404: Problem
      }>
    }
  }
  post: {
    '/orders': {
      input: {
        headers: { authorization?: string | undefined; 'idempotency-key': string }
        body: { lines: LineInput[]; payment: Payment }
      }
      result: Result<{
        201: Order
        400: Problem
        401: Problem
        409: { soldOut: string[] }
        413: Problem
        415: Problem
      }>
    }
    '/orders/{id}/receipts': {
      input: { path: { id: bigint }; body: { note: string; scan: File } }
      result: Result<{
        201: { note: string; name: string; text: string; at: string }
        400: Problem
        413: Problem
        415: Problem
      }>
    }
  }
  put: {
    '/orders': {
      input: { body: Iterable<OrderInput> | AsyncIterable<OrderInput> }
      result: Result<{ 200: AsyncIterable<Order>; 400: Problem; 413: Problem; 415: Problem }>
    }
  }
  delete: {
    '/cache': { input?: { [key: string]: never }; result: Result<{ success: unknown }> }
  }
}

const readCategory: Reading = { keys: { since: { date: true }, children: { items: () => readCategory } } }

const readOrder: Reading = { keys: { id: { bigint: true }, placed: { date: true }, tags: { set: true } } }

/** Makes a client of the API at a base URL. */
export const connect: Connect<Routes> = connector({
  version: 1,
  routes: {
    get: {
      '/categories': {
        path: { keys: { depth: { matrix: [1] } } },
        responses: {
          200: [
            { as: 'json', slot: readCategory, type: 'application/json;' },
            { as: 'text', type: 'text/csv;' },
          ],
        },
      },
      '/orders': { responses: { 200: [{ as: 'json', slot: { items: readOrder } }] } },
      '/orders/feed': {
        responses: {
          200: [{
            as: 'events',
            slot: { keys: { placed: readOrder, cancelled: { keys: { id: { bigint: true } } } } },
          }],
        },
      },
      '/orders/{id}': { responses: { 200: [{ as: 'json', slot: readOrder }] } },
    },
    post: {
      '/orders': {
        body: [{ as: 'json' }],
        responses: { 201: [{ as: 'json', slot: readOrder }], 409: [{ as: 'json' }] },
      },
      '/orders/{id}/receipts': { body: [{ as: 'form' }], responses: { 201: [{ as: 'json' }] } },
    },
    put: {
      '/orders': {
        body: [{ as: 'lines' }],
        responses: { 200: [{ as: 'lines', slot: readOrder }] },
      },
    },
    delete: { '/cache': {} },
  },
})

// A consumer of the orders service, which knows it only by the types that openapi-typescript generates.

import type { Client } from 'openapi-fetch'
import type { components, paths } from './api.js'

type Schemas = components['schemas']

const header = { 'x-tenant': 'acme' } as const
const stranger = { 'x-tenant': 'nobody' as 'acme' }

function asForm(fields: object = {}): FormData {
  const form = new FormData()
  for (const [name, value] of Object.entries(fields)) form.set(name, value instanceof Blob ? value : String(value))
  return form
}

/** openapi-fetch does not read a parameter's `style`, so it is told about the matrix. */
const asMatrix = (path: string, { id }: Record<string, unknown>): string =>
  path.replace('{id}', (id as number[]).map((each) => `;id=${each}`).join(''))

/** Calls every route as it is meant to be called, and gives what came back under the document's names. */
export async function succeed(client: Client<paths>, sign: (body: string) => string) {
  const draft: Schemas['NewOrderInput'] = { customerId: 3, item: 'lamp' }
  const placed: Schemas['Order'] | undefined = (await client.POST('/orders', { params: { header }, body: draft })).data
  const id = placed?.id ?? 0
  const one = { params: { header, path: { id } } }
  const payment: Schemas['Payment'] = { tenant: 'acme', order: id }
  const where: Schemas['Where'] = { and: [{ field: 'id', op: 'eq', value: id }] }
  const upload: Schemas['Upload'] = { order: id, title: 'Till', file: new File(['paid'], 'till.txt') }

  const paid = await client.POST('/webhooks/payment', {
    params: { header: { 'x-signature': sign(JSON.stringify(payment)) } },
    body: payment,
  })
  const receipt = await client.POST('/receipts', { params: { header }, body: upload, bodySerializer: asForm })
  const receiptId = Number(receipt.data?.url.split('/').at(-1))
  const listed = await client.GET('/orders', { params: { header, query: { id: [id], fields: ['id', 'status'] } } })
  const ofCustomer = await client.GET('/customers{id}/orders', {
    params: { header, path: { id: [3] }, query: { id: [id, 1e6] } },
    pathSerializer: asMatrix,
  })
  const table = { draw: 4, length: 2 }

  return {
    placed,
    state: paid.data?.status satisfies Schemas['Status'] | undefined,
    found: (await client.GET('/orders/{id}', one)).data?.status,
    listed: listed.data?.orders,
    ofCustomer: ofCustomer.data?.total,
    searched: (await client.POST('/orders/search', { params: { header }, body: { where } })).data?.orders[0]?.id,
    bay: (await client.GET('/orders/{id}/location', one)).data?.bay,
    logins: (await client.GET('/warehouse')).data?.logins.size,
    file: (await client.GET('/receipts/{id}', { params: { header, path: { id: receiptId } }, parseAs: 'text' })).data,
    rows: (await client.GET('/orders/table', { params: { header, query: table } })).data?.data.length,
    draw: (await client.POST('/orders/table', { params: { header }, body: table })).data?.draw,
    me: (await client.GET('/staff/me', { headers: { authorization: 'Bearer example-token' } })).data,
  }
}

/** Calls the partners' routes, apart from the feed, which never ends. It gives the statuses. */
export async function asPartner(client: Client<paths>): Promise<number[]> {
  const headers = { 'x-api-key': 'acme-key' }
  const path = { id: 7 }
  const line: Schemas['NewOrderInput'] = { customerId: 1, item: 'rug' }
  const answers = [
    await client.GET('/partner/orders', { headers, params: { query: { 'status[in]': ['paid'], limit: 2 } } }),
    await client.GET('/partner/orders/{id}', { headers, params: { path } }),
    await client.PATCH('/partner/orders/{id}', {
      headers,
      params: { path, header: { 'if-match': '*' } },
      body: { note: 'a' },
    }),
    await client.POST('/partner/imports', {
      headers: { ...headers, 'content-type': 'application/x-ndjson' },
      body: line as never,
    }),
    await client.GET('/partner/export', { headers }),
  ]
  return answers.map(({ response }) => response.status)
}

/** Makes each kind of mistake, and gives the status in each problem's body. */
export async function fail(client: Client<paths>): Promise<(number | undefined)[]> {
  const missing = { params: { header, path: { id: 1e6 } } }
  const where: Schemas['Where'] = { field: 'note', op: 'eq', value: 'x'.repeat(20_000) }
  const upload: Schemas['Upload'] = { order: 1e6, title: 'Till', file: new File(['paid'], 'till.txt') }
  const answers = await Promise.all([
    client.GET('/orders', { params: { header: stranger } }),
    // @ts-expect-error there is no such item
    client.POST('/orders', { params: { header }, body: { customerId: 3, item: 'boat' } }),
    client.GET('/staff/me'),
    client.GET('/staff/me', { headers: { authorization: 'Bearer guess' } }),
    client.POST('/webhooks/payment', {
      params: { header: { 'x-signature': '00' } },
      body: { tenant: 'acme', order: 1 },
    }),
    client.GET('/orders/{id}', missing),
    client.GET('/orders/{id}/location', missing),
    client.GET('/receipts/{id}', missing),
    client.POST('/orders/search', { params: { header }, body: { where } }),
    client.POST('/orders/table', { params: { header }, body: { draw: 1 }, headers: { 'content-type': 'text/xml' } }),
    client.POST('/receipts', { params: { header }, body: upload, bodySerializer: asForm }),
  ])
  return answers.map(({ error }): Schemas['Problem']['status'] | undefined => error?.status)
}

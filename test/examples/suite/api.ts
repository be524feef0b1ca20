import { createHmac } from 'node:crypto'
import { beforeAll, describe, expect, test } from 'vitest'
import { type Service, summary } from '../service.js'

/** The back office's routes. The service's webhook secret must be "a secret of this test". */
export function backOffice(started: () => Service) {
  let service: Service
  let all = []
  beforeAll(async () => {
    service = started()
    all = await service.allOrders()
  })

  const read = async (path, init?) => (await service.send(path, init)).json()
  const ids = (orders) => orders.map(({ id }) => id)
  const globex = { 'x-tenant': 'globex' }

  /** A filter that keeps nothing or everything would prove nothing. */
  function expectOnly({ total, orders }, keep) {
    const expected = all.filter(keep)
    expect(expected.length).toBeGreaterThan(0)
    expect(expected.length).toBeLessThan(all.length)
    expect({ total, orders }).toEqual({ total: expected.length, orders: expected.slice(0, 100) })
  }

  describe('listing', () => {
    test('each tenant has orders of its own', async () => {
      expect(ids(all)).toEqual(Array.from({ length: 240 }, (_, index) => index + 1))
      expect(await service.allOrders('globex')).toHaveLength(120)
      expect(await read('/orders/200')).toEqual(all[199])
      expect(await summary(await service.send('/orders/200', { headers: globex }))).toEqual([404])
    })

    test.each([
      ['/orders?id=3,5,8', ({ id }) => [3, 5, 8].includes(id)],
      ['/orders?id=3&id=5&id=9999', ({ id }) => [3, 5].includes(id)],
      ['/orders?id[]=3&id[]=5', ({ id }) => [3, 5].includes(id)],
      ['/orders?status=PAID,shipped', ({ status }) => status === 'paid' || status === 'shipped'],
      ['/orders?since=2024-03-01&before=2024-04-01', ({ placedAt }) => placedAt.startsWith('2024-03')],
      ['/orders?before=2024-02-01T02:00+02:00&status=', ({ placedAt }) => placedAt.startsWith('2024-01')],
      ['/orders?customer=4&status=paid', ({ customerId, status }) => customerId === 4 && status === 'paid'],
      ['/customers;id=1;id=2/orders?', ({ customerId }) => customerId <= 2],
      ['/customers;id=1,2/orders?status=paid', ({ customerId, status }) => customerId <= 2 && status === 'paid'],
    ])('%s filters', async (path, keep) => expectOnly(await read(`${path}&limit=100`), keep))

    test('a range holds its start and not its end', async () => {
      expect(ids((await read(`/orders?since=${all[9].placedAt}&before=${all[11].placedAt}`)).orders)).toEqual([10, 11])
    })

    test('sorts by several fields before it pages', async () => {
      const sorted = all.toSorted((a, b) => a.status.localeCompare(b.status) || b.totalCents - a.totalCents)
      expect((await read('/orders?sort=status,-totalCents&offset=50')).orders).toEqual(sorted.slice(50, 75))
    })

    test('gives only the fields that were asked for', async () => {
      expect((await read('/orders?id=2&fields=id,item')).orders).toEqual([{ id: 2, item: all[1].item }])
    })

    test('the Link header leads through every page', async () => {
      const path = '/customers;id=1;id=2/orders'
      const seen = []
      for (let next = '?sort=-placedAt&limit=7'; next; ) {
        const response = await service.send(path + next)
        seen.push(...(await response.json()).orders)
        next = /<([^>]*)>; rel="next"/.exec(response.headers.get('link'))?.[1]
      }
      expect(seen).toEqual(all.filter(({ customerId }) => customerId <= 2).reverse())
    })

    test.each([
      ['/orders?id=1,two', 400, 'query id[1] invalid'],
      ['/orders?status=lost', 400, 'query status[0] invalid'],
      ['/orders?since=2024-02-30', 400, 'query since invalid'],
      ['/orders?since=2024-03-01&before=2024-02-01', 400, 'query before invalid'],
      ['/orders?customer=0', 400, 'query customer[0] invalid'],
      ['/orders?limit=101&sort=price', 400, 'query sort[0] invalid', 'query limit invalid'],
      ['/orders?fields=id,secret', 400, 'query fields[1] invalid'],
      ['/orders/2147483648', 400, 'path id invalid'],
      ['/orders?since=0000-01-01', 400, 'query since invalid'],
      ['/orders/seven', 400, 'path id invalid'],
      ['/customers;id=x/orders', 400, 'matrix id[0] invalid'],
      ['/customers/orders', 400, 'matrix id missing'],
      ['/orders/table?draw=1&length=-1', 400, 'query length invalid'],
      ['/orders/9999', 404],
      ['/nothing', 404],
    ])('%s is refused', async (path, ...expected) => {
      const response = await service.send(path)
      expect(response.headers.get('content-type')).toBe('application/problem+json')
      expect(await summary(response)).toEqual(expected)
    })

    test('the tenant is required, and must be known', async () => {
      expect(await summary(await fetch(`${service.url}/orders`))).toEqual([400, 'header x-tenant missing'])
      const response = await service.send('/orders', { headers: { 'x-tenant': 'constructor' } })
      expect(await summary(response)).toEqual([400, 'header x-tenant invalid'])
    })
  })

  describe('searching', () => {
    const is = (field, op, value) => ({ field, op, value })
    const search = (where) => service.sendJson('/orders/search?limit=100', { where })

    test.each([
      [is('quantity', 'lt', 2), ({ quantity }) => quantity < 2],
      [is('quantity', 'lt', 1.5), ({ quantity }) => quantity < 2],
      [is('placedAt', 'gte', '2025-01-01'), ({ placedAt }) => placedAt >= '2025'],
      [is('customer', 'contains', 'MÜLL'), ({ customer }) => customer === 'Greta Müller'],
      [{ or: [is('id', 'lte', 2), is('id', 'gt', 238)] }, ({ id }) => id <= 2 || id > 238],
      [
        {
          and: [
            is('status', 'ne', 'paid'),
            { or: [is('item', 'eq', 'rug'), { and: [is('item', 'eq', 'desk'), is('quantity', 'eq', 5)] }] },
          ],
        },
        ({ status, item, quantity }) => status !== 'paid' && (item === 'rug' || (item === 'desk' && quantity === 5)),
      ],
    ])('finds %j', async (where, keep) => expectOnly(await (await search(where)).json(), keep))

    test.each([
      [{ and: [is('id', 'eq', 1), { or: [is('quantity', 'gt', '2')] }] }, 'body where[and][1][or][0][value] invalid'],
      [is('status', 'gt', 'paid'), 'body where[op] invalid'],
      [is('price', 'eq', 1), 'body where[field] invalid'],
      [is('note', 'eq', 'a\0'), 'body where[value] invalid'],
      [{ and: [] }, 'body where[and] invalid'],
      [{ and: [is('id', 'eq', 1)], or: [is('id', 'eq', 2)] }, 'body where[or] unknown'],
      [undefined, 'body where missing'],
    ])('refuses %j', async (where, issue) => expect(await summary(await search(where))).toEqual([400, issue]))

    test('refuses clauses that are too deep or too many', async () => {
      const deep = Array.from({ length: 100 }).reduce((inner) => ({ and: [inner] }), is('id', 'eq', 1))
      expect((await search(deep)).status).toBe(400)
      expect((await search({ or: Array(1000).fill(is('id', 'eq', 1)) })).status).toBe(413)
    })
  })

  test.each([
    ['totalCents', '€42.75', ({ totalCents }) => totalCents === 4275],
    ['placedAt', '2024-03', ({ placedAt }) => placedAt.startsWith('2024-03')],
  ])('the table searches %s as the page shows it', async (data, value, keep) => {
    const table = { draw: 1, length: 100, columns: [{ data, searchable: true }], search: { value } }
    const { recordsFiltered: total, data: orders } = await (await service.sendJson('/orders/table', table)).json()
    expectOnly({ total, orders }, keep)
  })

  // Orders are placed for the other tenant, so that `all` stays true.
  const place = (body) => service.send('/orders', { method: 'POST', body, headers: globex })

  function multipart(values) {
    const body = new FormData()
    for (const [name, value] of Object.entries(values)) body.set(name, String(value))
    return body
  }

  describe.each([
    ['JSON', (values) => service.sendJson('/orders', values, globex)],
    ['a urlencoded form', (values) => place(new URLSearchParams(values))],
    ['a multipart form', (values) => place(multipart(values))],
  ])('placing an order from %s', (_, send) => {
    test('stores it', async () => {
      const values = { customerId: 3, item: 'lamp', quantity: 2, note: 'Für Zoë, 1+1' }
      const response = await send(values)
      const order = await response.json()
      expect(response.status).toBe(201)
      expect(order).toMatchObject({ ...values, customer: 'Chen Wei', totalCents: 8550, status: 'pending' })
      expect(await read(response.headers.get('location'), { headers: globex })).toEqual(order)
    })

    test('lists every fault', async () => {
      expect(await summary(await send({ customerId: 13, quantity: 1.5 }))).toEqual([
        400,
        'body customerId invalid',
        'body item missing',
        'body quantity invalid',
      ])
    })
  })

  test('an order of another media type is 415', async () => {
    expect((await place('item=lamp')).status).toBe(415)
  })

  test('a webhook counts only with the signature of its exact bytes', async () => {
    const { id } = await (await place(new URLSearchParams('customerId=1&item=rug'))).json()
    const statusNow = async () => (await read(`/orders/${id}`, { headers: globex })).status
    const sign = (text, secret = 'a secret of this test') => createHmac('sha256', secret).update(text).digest('hex')
    const body = `{ "order": ${id},\n  "tenant": "glob\\u0065x" }`
    const deliver = (signature) => service.sendJson('/webhooks/payment', body, { 'x-signature': signature })

    for (const wrong of ['', 'abc', sign(JSON.stringify(JSON.parse(body))), sign(body, 'example-secret')]) {
      expect((await deliver(wrong)).status).toBe(403)
    }
    expect(await statusNow()).toBe('pending')
    expect((await deliver(sign(body))).status).toBe(200)
    expect(await statusNow()).toBe('paid')
  })

  test('three logins serve many requests, each with a session that is closed in time', async () => {
    const answers = await Promise.all(all.slice(0, 30).map(({ id }) => read(`/orders/${id}/location`)))
    expect(answers.map(({ order }) => order)).toEqual(ids(all.slice(0, 30)))
    expect(new Set(answers.map(({ login }) => login))).toEqual(new Set(['clerk1', 'clerk2', 'clerk3']))

    expect((await service.send('/orders/1/location', { method: 'HEAD' })).status).toBe(200)
    expect((await service.send('/orders/9999/location')).status).toBe(404)
    expect((await service.send('/orders/x/location')).status).toBe(400)
    await expect
      .poll(() => read('/warehouse'), { timeout: 10_000 })
      .toEqual({ logins: { size: 3, leased: 0, waiting: 0 }, sessions: { opened: 31, closed: 31, refused: 0 } })
  })
}

import { describe, expect, test } from 'vitest'
import { type Service, summary } from '../service.js'

const NDJSON = { 'content-type': 'application/x-ndjson' }
const GOOD_LINE = '{"customerId":1,"item":"rug"}\n'

export function partners(started: () => Service) {
  const send = (path, { headers = {}, ...init } = {}) =>
    fetch(`${started().url}/partner${path}`, { ...init, headers: { 'x-api-key': 'acme-key', ...headers } })
  const read = async (path, init?) => (await send(path, init)).json()
  const importing = (body, headers = {}) =>
    send('/imports', { method: 'POST', body, headers: { ...NDJSON, ...headers } })
  const patch = (id, changes, headers = {}) =>
    send(`/orders/${id}`, {
      method: 'PATCH',
      body: JSON.stringify(changes),
      headers: { 'content-type': 'application/json', ...headers },
    })

  test('a key opens its own tenant, as far as its scopes go', async () => {
    const statusWith = async (key) => (await send('/orders/200', { headers: { 'x-api-key': key } })).status
    expect(await Promise.all(['', 'guess', 'acme-reader', 'globex-key'].map(statusWith))).toEqual([401, 401, 200, 404])
    const refused = await importing(GOOD_LINE, { 'x-api-key': 'acme-reader' })
    expect([refused.status, refused.headers.get('www-authenticate')]).toEqual([
      403,
      expect.stringContaining('insufficient_scope'),
    ])
  })

  describe('paging', () => {
    async function walk(filters) {
      const seen = []
      for (let cursor = ''; cursor !== undefined; ) {
        const page = await read(`/orders?${filters}&limit=7&cursor=${cursor}`)
        seen.push(...page.orders)
        cursor = page.next
      }
      return seen
    }

    test.each([
      ['status[in]=paid,shipped', ({ status }) => status === 'paid' || status === 'shipped'],
      [
        'status[ne]=paid&placedAt[gte]=2024-03-01&placedAt[lt]=2024-04-01',
        (o) => o.status !== 'paid' && /^2024-03/.test(o.placedAt),
      ],
    ])('%s leads through each order once', async (filters, keep) => {
      const expected = (await started().allOrders()).filter(keep).reverse()
      expect(expected.length).toBeGreaterThan(7)
      expect(await walk(filters)).toEqual(expected)
    })

    test.each([
      ['cursor=e30', 'query cursor invalid'],
      ['status[like]=paid', 'query status[like] unknown'],
    ])('%s is refused', async (search, issue) =>
      expect(await summary(await send(`/orders?${search}`))).toEqual([400, issue]),
    )
  })

  describe('a change', () => {
    test('needs the ETag, and touches only what it names', async () => {
      const before = await send('/orders/9')
      const etag = before.headers.get('etag')
      expect((await send('/orders/9', { headers: { 'if-none-match': etag } })).status).toBe(304)
      expect((await patch(9, { note: 'a' })).status).toBe(428)

      const changed = await patch(9, { note: 'a' }, { 'if-match': etag })
      expect(await changed.json()).toEqual({ ...(await before.json()), note: 'a' })
      expect((await patch(9, { note: 'b' }, { 'if-match': etag })).status).toBe(412)
      expect((await patch(9, { note: 'b' }, { 'if-match': changed.headers.get('etag') })).status).toBe(200)
    })

    test('wins alone among those that race', async () => {
      const answers = await Promise.all([...'abcdef'].map((note) => patch(10, { note }, { 'if-match': '"v1"' })))
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 412, 412, 412, 412, 412])
      expect(await read('/orders/10')).toEqual(await answers.find(({ ok }) => ok).json())
    })
  })

  test('an import is all or nothing, and the feed shows only what was committed', async () => {
    const stop = new AbortController()
    const feed = await send('/feed', { signal: stop.signal })

    const bad = await importing(`${GOOD_LINE.repeat(600)}{"customerId":1,"item":"boat"}\n`)
    expect(await summary(bad)).toEqual([400, 'body 601[item] invalid'])
    expect(await started().allOrders()).toHaveLength(240)
    expect(await (await importing(`{"customerId":2,"item":"desk"}\n${GOOD_LINE.repeat(500)}`)).json()).toEqual({
      imported: 501,
    })

    let text = ''
    for await (const chunk of feed.body.pipeThrough(new TextDecoderStream())) {
      text += chunk
      if (/^id: ?741$/m.test(text)) break
    }
    stop.abort()
    expect(text.match(/(?<=^id: ?)\d+/gm).map(Number)).toEqual(Array.from({ length: 501 }, (_, index) => 241 + index))
    expect(JSON.parse(/^data:(.*)/m.exec(text)[1])).toEqual(await read('/orders/241'))
  })

  describe('an export', () => {
    const FIRST_DAYS = '/export?placedAt[lt]=2024-01-03'

    test('is JSON or CSV, as Accept says', async () => {
      expect(await read(FIRST_DAYS)).toEqual([await read('/orders/1')])
      const csv = await send(FIRST_DAYS, { headers: { accept: 'text/csv, */*;q=0.1' } })
      expect([csv.headers.get('content-type'), csv.headers.get('vary')]).toEqual([
        expect.stringMatching(/^text\/csv/),
        expect.stringMatching(/accept/i),
      ])
      expect(await csv.text()).toMatch(
        /^id,customerId,customer,item,quantity,totalCents,status,placedAt,note\r\n1,.*\r\n$/,
      )
      expect((await send(FIRST_DAYS, { headers: { accept: 'image/png' } })).status).toBe(406)
    })

    test.each([
      ['=1+1', `"'=1+1"`],
      [' @SUM(A1)', `"' @SUM(A1)"`],
      ['a,"b"\n=1', '"a,""b""\n=1"'],
    ])('keeps the note %j text', async (note, cell) => {
      await patch(1, { note }, { 'if-match': '*' })
      const csv = await (await send(FIRST_DAYS, { headers: { accept: 'text/csv' } })).text()
      expect(csv.slice(-cell.length - 3)).toBe(`,${cell}\r\n`)
    })
  })
}

import { createRequire } from 'node:module'
import type { Browser } from 'playwright-core'
import { dataTables, handler } from 'reqbind'
import { serve } from 'reqbind/node'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { readClientQuery } from '../../src/extractors/listing/data-tables-query.js'
import { authorize, chromiumPath, launchBrowser, soon, visit } from './browser.js'
import { type Service, startService } from './service.js'

const MARKUP = '<img src=x onerror=alert(1)><b>bold &amp; "quoted"'

describe.skipIf(!chromiumPath)('in Chromium', { timeout: 60_000 }, () => {
  let service: Service
  let browser: Browser
  let all = []
  beforeAll(async () => {
    service = await startService()
    browser = await launchBrowser()
    all = await service.allOrders()
  })
  afterAll(() => Promise.all([browser?.close(), service?.stop()]))

  const open = (path) => visit(browser, service.url + path)

  describe('the orders table', () => {
    const expectRows = (page, orders) =>
      soon(() => page.locator('#orders tbody td:first-child').allTextContents()).toEqual(
        orders.slice(0, 10).map(({ id }) => String(id)),
      )
    const heading = (page, name) => page.locator('#orders thead th', { hasText: name })

    test('pages', async () => {
      const page = await open('/')
      await expectRows(page, all.toReversed())
      await page.getByLabel('Next').click()
      await expectRows(page, all.toReversed().slice(10))
      await page.getByLabel('entries per page').selectOption('25')
      await soon(() => page.locator('#orders tbody tr').count()).toBe(25)
    })

    test('sorts by one column, and then by two', async () => {
      const page = await open('/')
      await expectRows(page, all.toReversed())
      await heading(page, 'Item').click()
      const byItem = (a, b) => a.item.localeCompare(b.item)
      await expectRows(page, all.toSorted(byItem))
      await heading(page, 'Total').click({ modifiers: ['Shift'] })
      await expectRows(
        page,
        all.toSorted((a, b) => byItem(a, b) || a.totalCents - b.totalCents),
      )
    })

    test('searches everywhere, and then in one column too', async () => {
      const page = await open('/')
      const found = all.filter(({ customer }) => customer === 'Jones & Daughters').reverse()
      await page.getByLabel('Search').fill('jones & d')
      await expectRows(page, found)
      await page.getByRole('combobox', { name: 'Status' }).selectOption('paid')
      const paid = found.filter(({ status }) => status === 'paid')
      await expectRows(page, paid)
      expect(await page.locator('.dt-info').textContent()).toMatch(new RegExp(`of ${paid.length} .* from 240`))
    })

    test("shows a user's markup as text, and links to the upload form", async () => {
      await service.sendJson('/orders', { customerId: 1, item: 'rug', note: MARKUP }, { 'x-tenant': 'globex' })
      const page = await open('/')
      await page.getByLabel('Tenant').selectOption('globex')
      await soon(() => page.locator('#orders tbody .note').first().textContent()).toBe(MARKUP)
      expect(await page.locator('main :is(img, b)').count()).toBe(0)

      await page.getByRole('link', { name: 'Upload a receipt for order 121' }).click()
      await soon(() => page.getByLabel('Order number').inputValue()).toBe('121')
      expect(await page.getByLabel('Tenant').inputValue()).toBe('globex')
    })

    test('shows the problem when the server refuses it', async () => {
      const page = await open('/')
      await expectRows(page, all.toReversed())
      await page.getByLabel('entries per page').evaluate((select) => select.add(new Option('All', '-1')))
      await page.getByLabel('entries per page').selectOption('-1')
      await soon(() => page.getByRole('alert').textContent()).toContain('length: Expected a whole number from 0 to 100')
    })
  })

  describe('the upload form', () => {
    async function submit(page, order, title, file?) {
      await page.getByLabel('Order number').fill(order)
      await page.getByLabel('Title').fill(title)
      if (file) await page.getByLabel('File').setInputFiles({ mimeType: 'application/pdf', ...file })
      await page.getByRole('button', { name: 'Upload' }).click()
    }

    /** For each input that is marked invalid, the message that is tied to it. */
    const messages = (page) =>
      page.locator('input[aria-invalid=true]').evaluateAll((inputs) => {
        const messageOf = (input) => document.getElementById(input.getAttribute('aria-describedby').split(' ').at(-1))
        return Object.fromEntries(inputs.map((input) => [input.name, messageOf(input).textContent]))
      })

    test('uploads a file with a name that is not ASCII', async () => {
      const page = await open('/upload')
      const buffer = Buffer.from([0, 255, 13, 10, 45, 45, 128])
      const answer = page.waitForResponse('**/receipts')
      await submit(page, '7', 'Déjeuner', { name: 'reçu 領収書.pdf', buffer })
      await soon(() => page.getByRole('status').textContent()).toBe(
        'Saved “Déjeuner” for order 7: reçu 領収書.pdf, 7 bytes.',
      )
      const download = await service.send((await answer).headers().location)
      expect(Buffer.from(await download.arrayBuffer())).toEqual(buffer)
    })

    test('shows each problem beside its field until it is put right', async () => {
      const page = await open('/upload')
      await submit(page, 'seven', '')
      await soon(() => messages(page)).toEqual({
        order: 'Expected a number.',
        title: 'Enter a title.',
        file: expect.stringContaining('must not be empty'),
      })
      expect(await page.getByRole('alert').textContent()).toBe('Nothing was saved. 3 parameters are invalid.')
      expect(await page.locator(':focus').getAttribute('name')).toBe('order')

      await submit(page, '9999', 'Lunch', { name: 'a.pdf', buffer: Buffer.from('a') })
      await soon(() => messages(page)).toEqual({ order: 'Expected the number of an existing order.' })
      await submit(page, '7', 'Lunch')
      await soon(() => page.getByRole('status').textContent()).toContain('Saved')
      expect(await page.locator('.problem').allTextContents()).toEqual(['', '', '', ''])
    })

    test("shows a user's markup as text", async () => {
      const page = await open(`/upload?order=${encodeURIComponent(MARKUP)}`)
      expect(await page.getByLabel('Order number').inputValue()).toBe(MARKUP)
      await submit(page, '7', MARKUP, { name: '<img src=x>.pdf', buffer: Buffer.from('a') })
      await soon(() => page.getByRole('status').textContent()).toContain(`“${MARKUP}” for order 7: <img src=x>.pdf`)
      expect(await page.locator('main :is(img, b)').count()).toBe(0)
    })
  })

  describe('the API docs', () => {
    async function execute(summary, fill = async (_) => {}) {
      const page = await open('/docs')
      await page.getByText(summary, { exact: true }).first().click()
      await page.locator('[data-param-name=x-tenant] select').selectOption('acme')
      await fill(page)
      await page.getByRole('button', { name: 'Execute' }).click()
      return JSON.parse(await page.locator('.live-responses-table .highlight-code code').first().textContent())
    }

    test('send a query', async () => {
      const { orders } = await execute('List orders', async (page) => {
        await page.locator('[data-param-name=status] select').selectOption(['paid', 'shipped'])
        await page.locator('[data-param-name=limit] input').fill('3')
      })
      expect(orders).toEqual(all.filter(({ status }) => status === 'paid' || status === 'shipped').slice(0, 3))
    })

    test('send the example of matrix parameters', async () => {
      const { total } = await execute('List the orders of some customers')
      expect(total).toBe(all.filter(({ customerId }) => customerId <= 2).length)
    })

    test.each([
      ['a token', 0, ['example-token']],
      ['a password', 1, ['ada', 'example-password']],
    ])('sign in with %s', async (_, place, typed) => {
      const page = await open('/docs')
      await authorize(page, place, typed)
      await page.getByText('Show who is signed in', { exact: true }).click()
      const answer = page.waitForResponse(/\/staff\/me/)
      await page.getByRole('button', { name: 'Execute' }).click()
      expect(await (await answer).json()).toMatchObject({ name: 'ada' })
    })

    test('send the example of a search', async () => {
      const { total } = await execute('Search orders with nested and/or clauses')
      const keep = ({ totalCents, status, note }) => totalCents >= 50_000 && (status === 'pending' || /Gift/.test(note))
      expect(total).toBe(all.filter(keep).length)
    })
  })

  test('the live page pages through the generated client, and shows a new order at once', async () => {
    const page = await visit(browser, `${service.url}/live`, { timezoneId: 'UTC' })
    const column = (place) => page.locator(`#rows td:nth-child(${place})`).allTextContents()
    await soon(() => page.getByRole('status').textContent()).toBe('Live')
    await page.getByRole('button', { name: 'Show older orders' }).click()
    await soon(() => column(1)).toEqual(
      all
        .slice(-20)
        .map(({ id }) => `${id}`)
        .reverse(),
    )
    expect((await column(2))[0]).toMatch(new RegExp(`2025\\D+${all.at(-1).placedAt.slice(11, 16)}$`))

    await service.sendJson('/orders', { customerId: 1, item: 'rug', note: MARKUP })
    await soon(async () => [(await column(1))[0], (await column(6))[0]]).toEqual(['241', MARKUP])
  })

  test.each([
    ['GET', {}],
    ['a form', { type: 'POST' }],
    ['JSON', { type: 'POST', submitAs: 'json', contentType: 'application/json' }],
  ])('dataTables reads what the DataTables client sends by %s', async (_, ajax) => {
    const table = dataTables({ columns: ['name', 'age'], allowAll: true })
    const echo = handler({ table }, ({ table }) =>
      Response.json({ draw: table.draw, recordsTotal: 0, recordsFiltered: 0, data: [], table }),
    )
    const blank = () =>
      new Response('<link rel="icon" href="data:,"><table>', { headers: { 'content-type': 'text/html' } })
    const server = await serve((request) => (request.url.includes('/rows') ? echo(request) : blank()), { port: 0 })
    onTestFinished(() => server.close())
    const page = await visit(browser, server.url)
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('datatables.net') })

    async function after(script) {
      const [response] = await Promise.all([page.waitForResponse(/\/rows/), page.evaluate(`${script}; 0`)])
      const { table, errors } = await response.json()
      return table ?? errors.map(({ name }) => name)
    }
    const options = `{ serverSide: true, ajax: { url: '/rows', error() {}, ...${JSON.stringify(ajax)} }, columns: [
      { data: 'name' }, { data: { _: 'born', sort: 'stamp' }, name: 'age' }, { data: null }, { data: () => 1 }] }`

    expect(await after(`table = new DataTable('table', ${options})`)).toEqual({
      draw: 1,
      offset: 0,
      limit: 10,
      search: '',
      searchable: ['name', 'age'],
      columnSearches: [],
      order: [{ field: 'name', direction: 'asc' }],
    })
    expect(await after(`table.search('a+b, é').order([1, 'desc']).column(1).search('4').draw()`)).toMatchObject({
      search: 'a+b, é',
      columnSearches: [{ field: 'age', text: '4' }],
      order: [{ field: 'age', direction: 'desc' }],
    })
    // JSON has no Infinity.
    expect(await after('table.page.len(-1).draw()')).toMatchObject({ limit: null })
    expect(await after(`table.search('^a', { regex: true }).order([2, 'asc']).draw()`)).toEqual([
      'search[regex]',
      'order[0][column]',
    ])
    expect(await after(`table.search.fixed('mine', 'a'); table.columns([0, 1]).search('b').draw()`)).toEqual([
      'search[fixed][0][term]',
      'search[groups][0][term]',
    ])
  })

  test("the example's table asks in the layout that the fast path reads", async () => {
    const page = await visit(browser, service.url)
    const requested = () => page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name))
    const firstDraw = async () => readClientQuery((await requested()).find((url) => url.includes('draw=')) ?? '')
    await soon(firstDraw).toMatchObject({ draw: 1, start: 0 })
  })
})

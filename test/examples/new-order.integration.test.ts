import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { chromiumPath, launchBrowser, visit } from './browser.js'
import { type Service, startService } from './service.js'

const SCRIPT = '"><script>alert(1)</script>'
const NOTE = '\nRing twice, then wait.\n</textarea><script>alert(2)</script>'

describe.skipIf(!chromiumPath)('the new order page in Chromium', { timeout: 60_000 }, () => {
  let service: Service
  let browser: Browser
  beforeAll(async () => {
    ;[service, browser] = await Promise.all([startService(), launchBrowser()])
  })
  afterAll(() => Promise.all([browser?.close(), service?.stop()]))

  const open = (options = {}) => visit(browser, `${service.url}/new`, options)
  const field = (page, label) => page.getByLabel(label, { exact: true })

  async function fill(page, values) {
    for (const [label, value] of Object.entries(values)) {
      const isSelect = /^(Tenant|Customer|Item|Services)/.test(label)
      await (isSelect ? field(page, label).selectOption(value) : field(page, label).fill(value))
    }
  }

  async function submit(page) {
    const answered = page.waitForResponse((response) => response.request().method() === 'POST')
    await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Place the order' }).click()])
    return (await answered).status()
  }

  /** Each message that shows, by the label or legend that it stands beside. */
  async function messages(page) {
    const shown = await page.locator('.problem:not(:empty)').all()
    const labelOf = (message) => message.locator('..').locator('label, legend').first().textContent()
    return Object.fromEntries(
      await Promise.all(shown.map(async (each) => [await labelOf(each), await each.textContent()])),
    )
  }

  async function facts(page) {
    const [names, texts] = [await page.locator('dt').allTextContents(), await page.locator('dd').allTextContents()]
    return Object.fromEntries(names.map((name, index) => [name, texts[index]]))
  }

  const attach = (page, size) =>
    page
      .getByLabel('Attachment')
      .setInputFiles({ name: 'reçu.txt', mimeType: 'text/plain', buffer: Buffer.alloc(size) })

  test('an untouched form says what is required', async () => {
    const page = await open({ javaScriptEnabled: false })
    expect(await submit(page)).toBe(422)
    expect(await messages(page)).toEqual({
      Customer: 'Choose a customer.',
      Reference: 'Enter a reference.',
      'Deliver by': 'Enter a date.',
      Items: 'Add at least one item.',
    })
  })

  test('a German browser gets German messages', async () => {
    const page = await open({ locale: 'de-AT' })
    await fill(page, { 'Deliver by': '2020-02-29', 'Item 1': 'lamp', 'Quantity 1': '100', Note: 'a'.repeat(201) })
    expect(await submit(page)).toBe(422)
    expect(await messages(page)).toEqual({
      Customer: 'Wählen Sie einen Kunden.',
      Reference: 'Geben Sie eine Referenz ein.',
      'Deliver by': 'Wählen Sie ein Datum, das nicht in der Vergangenheit liegt.',
      'Quantity 1': 'Geben Sie eine ganze Zahl von 1 bis 99 ein.',
      Note: 'Verwenden Sie höchstens 200 Zeichen.',
    })
  })

  test('a bad form comes back as it was typed, and once corrected it redirects', async () => {
    const page = await open()
    const typed = {
      Tenant: 'globex',
      Customer: '4',
      Reference: SCRIPT,
      'Deliver by': '2020-02-29',
      'Item 1': 'lamp',
      'Quantity 1': '02',
      'Quantity 3': '100',
      Note: NOTE,
    }
    await fill(page, { ...typed, Services: ['assembly', 'recycling'] })
    await field(page, 'Wrap it as a gift').check()
    await attach(page, 2_000_001)
    expect(await submit(page)).toBe(422)

    expect(await messages(page)).toEqual({
      'Deliver by': 'Choose a date that has not passed.',
      'Item 3': 'Choose an item.',
      'Quantity 3': 'Enter a whole number from 1 to 99.',
      'Attachment, up to 2 MB': 'Choose a file of at most 2 MB.',
    })
    expect(await page.locator('[aria-invalid="true"]').count()).toBe(4)
    for (const [label, text] of Object.entries(typed)) expect(await field(page, label).inputValue()).toBe(text)
    expect(await page.locator('script').count()).toBe(0)
    expect(await service.allOrders('globex')).toHaveLength(120)

    await fill(page, { 'Deliver by': '2999-01-31', 'Item 3': 'rug', 'Quantity 3': '1' })
    await attach(page, 5)
    expect(await submit(page)).toBe(303)
    expect(await facts(page)).toEqual({
      Customer: 'Dara O’Neill',
      Reference: SCRIPT,
      'Deliver by': '2999-01-31',
      Items: '2 × lamp (order 121)\n1 × rug (order 122)',
      Services: 'assembly, recycling',
      Gift: 'Yes',
      Note: NOTE,
      Attachment: 'reçu.txt, 5 bytes',
    })
    expect(await page.locator('script').count()).toBe(0)
    expect((await service.allOrders('globex')).slice(120).map(({ note }) => note)).toEqual([NOTE, NOTE])
  })

  test('the least that can be sent is accepted, with scripts turned off', async () => {
    const page = await open({ javaScriptEnabled: false })
    await fill(page, { Customer: '1', Reference: 'a', 'Deliver by': '2999-01-31', 'Item 2': 'desk', 'Quantity 2': '1' })
    expect(await submit(page)).toBe(303)
    expect(await facts(page)).toMatchObject({ Services: 'None', Gift: 'No', Note: 'None', Attachment: 'None' })
  })

  test('a form that another site posts is refused', async () => {
    const headers = { origin: 'https://other.example', 'sec-fetch-site': 'cross-site' }
    const response = await service.send('/new', {
      method: 'POST',
      headers,
      body: new URLSearchParams({ tenant: 'acme' }),
    })
    expect(response.status).toBe(403)
  })
})

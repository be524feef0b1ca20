import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { Hono } from 'hono'
import { matrixPath } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { chromiumPath, launchBrowser, soon, visit } from '../examples/browser.js'
import { ROOT } from '../package/manifest.js'
import { feeds, shop } from './shop.js'

describe.skipIf(!chromiumPath)('the client in Chromium', () => {
  let browser: Awaited<ReturnType<typeof launchBrowser>>
  let server: Awaited<ReturnType<typeof serve>>

  beforeAll(async () => {
    const entryPoints = [join(ROOT, 'test/client/generated/shop.ts')]
    const [script] = buildSync({ entryPoints, bundle: true, globalName: 'shop', write: false }).outputFiles
    const html = `<!doctype html><link rel=icon href=data:,><input type=file>
      <script>${script.text}; var api = shop.connect('/api')</script>`
    const app = new Hono({ getPath: matrixPath })
      .get('/', (c) => c.html(html))
      .route('/api', shop)
      .get(
        '/slow/orders',
        (c) => new Promise((resolve) => c.req.raw.signal.addEventListener('abort', () => resolve(c.text('')))),
      )
    server = await serve(app, { port: 0, hostname: '127.0.0.1' })
    browser = await launchBrowser()
  })
  afterAll(async () => {
    await browser?.close()
    await server?.close()
  })

  const open = () => visit(browser, `${server.url}`)

  test('uploads a chosen file beside text whose line breaks stay', async () => {
    const page = await open()
    const text = 'é\n'.repeat(100_000)
    await page.setInputFiles('input', { name: 'scan "é".txt', mimeType: 'text/plain', buffer: Buffer.from(text) })
    const data = await page.evaluate(`api
      .post('/orders/{id}/receipts', { path: { id: 7n }, body: { note: 'a\\nb', scan: document.querySelector('input').files[0] } })
      .then(({ data }) => data)`)
    expect(data).toMatchObject({ note: 'a\nb', name: 'scan "é".txt', text })
  })

  test.each([
    ['leaving the loop', 'break', 'left'],
    ['an abort', 'leaving.abort()', 'AbortError'],
    ['both', '{ leaving.abort(); await new Promise(setTimeout); break }', 'left'],
  ])('reads events while the stream is open, and %s ends it', async (_, leave, ending) => {
    const page = await open()
    const seen = await page.evaluate(`(async () => {
      const [seen, leaving] = [[], new AbortController()]
      const { data: events } = await api.get('/orders/feed', {}, { signal: leaving.signal })
      try {
        for await (const { event, data } of events) if (seen.push([event, data.id, data.placed]) === 2) ${leave}
        return [...seen, 'left']
      } catch (error) {
        return [...seen, error.name]
      }
    })()`)
    expect(seen).toEqual([['placed', 7n, new Date(0)], ['cancelled', 7n, undefined], ending])
    await soon(() => feeds.open).toBe(0)
  })

  test('an abort rejects a call that is waiting', async () => {
    const call = `shop.connect('/slow').get('/orders', {}, { signal: AbortSignal.timeout(50) })`
    expect(await (await open()).evaluate(`${call}.catch(({ name }) => name)`)).toBe('TimeoutError')
  })

  test("sends the page's cookies, and throws for one that the browser would drop", async () => {
    const page = await open()
    const given = await page.evaluate(
      `api.get('/categories', { cookies: { locale: 'de' } }).catch(({ message }) => message)`,
    )
    const own = await page.evaluate(
      `document.cookie = 'locale=de'; api.get('/categories', { path: { depth: 1 } }).then(({ data }) => data.since)`,
    )
    expect([given, own]).toEqual(['The value of "cookie" cannot be sent unchanged.', new Date(0)])
  })
})

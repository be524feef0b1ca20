// Signs in through Swagger UI's own dialog, with each kind of credential that the document can name.

import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { Hono } from 'hono'
import type { Browser } from 'playwright-core'
import { apiKey, basic, bearer, cookie, firstOf, header, query } from 'reqbind'
import { route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import { openapi } from 'reqbind/openapi'
import * as v from 'valibot'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { authorize, chromiumPath, launchBrowser, visit } from '../examples/browser.js'
import { info } from './documents.js'

const credential = firstOf(
  bearer(),
  basic(),
  bearer({ scheme: 'Token' }),
  header('x-api-key', v.string()),
  query('key', v.string()),
  cookie('session', v.string()),
  apiKey({ header: 'x-partner-key', security: { id: 'partner', description: 'From your account page.' } }),
  apiKey({ query: 'access' }),
  apiKey({ cookie: 'device' }),
)
const api = new Hono().get(
  '/me',
  route({ credential }, (values, c) => c.json(values)),
)

const options = {
  spec: openapi(api, { info }),
  dom_id: '#docs',
  tryItOutEnabled: true,
  validatorUrl: null,
  persistAuthorization: true,
}
const bundle = readFileSync(createRequire(import.meta.url).resolve('swagger-ui-dist/swagger-ui-bundle.js'), 'utf8')
const PAGE = `<meta charset="utf-8"><link rel="icon" href="data:,"><div id="docs"></div>
<script src="/ui.js"></script><script>SwaggerUIBundle(${JSON.stringify(options)})</script>`

const app = new Hono()
  .route('/', api)
  .get('/', (c) => c.html(PAGE))
  .get('/ui.js', (c) => c.body(bundle, 200, { 'content-type': 'text/javascript' }))

describe.skipIf(!chromiumPath)("Swagger UI's Authorize button", () => {
  let browser: Browser
  let server: Awaited<ReturnType<typeof serve>>

  beforeAll(async () => {
    ;[browser, server] = await Promise.all([launchBrowser(), serve(app, { port: 0, hostname: '127.0.0.1' })])
  })
  afterAll(() => Promise.all([browser.close(), server.close()]))

  test.each([
    ['bearer', ['t0ken'], 't0ken'],
    ['basic', ['ada', 'pass:word'], { username: 'ada', password: 'pass:word' }],
    ['token', ['Token t0ken'], 't0ken'],
    ['header.x-api-key', ['k3y'], 'k3y'],
    ['query.key', ['k3y'], 'k3y'],
    ['cookie.session', ['s3ssion'], 's3ssion'],
    ['partner', ['p4rtner'], 'p4rtner'],
    ['query.access', ['4ccess'], '4ccess'],
    ['cookie.device', ['d3vice'], 'd3vice'],
  ])('sends %s', async (scheme, typed, expected) => {
    const page = await visit(browser, server.url)
    await authorize(page, Object.keys(options.spec.components.securitySchemes).indexOf(scheme), typed)
    await page.locator('.opblock-summary-control').click()
    const answer = page.waitForResponse(/\/me/)
    await page.getByRole('button', { name: 'Execute' }).click()
    expect(await (await answer).json()).toEqual({ credential: expected })
  })
})

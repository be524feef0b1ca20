// Chromium's own cache and its own headers. `visit` is not used, because intercepting requests turns the cache off.

import { Hono } from 'hono'
import { accepts, language, preconditions } from 'reqbind'
import { route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { chromiumPath, launchBrowser } from '../examples/browser.js'

describe.skipIf(!chromiumPath)('in Chromium', () => {
  let version = 1
  const statuses: number[] = []
  const spec = { check: preconditions(), type: accepts(['application/json', 'text/html']), tag: language(['en', 'de']) }

  const show = route(spec, ({ check, type, tag }, c) => {
    const [etag, modified] = [`"${version}-${type}"`, new Date(1e12 + version * 60_500)]
    const isDated = c.req.path === '/dated'
    c.header('cache-control', 'no-cache')
    const own = isDated ? { 'last-modified': modified.toUTCString() } : { etag }
    const page = new Response(`${version} ${type} ${tag}`, {
      headers: { ...own, 'content-type': type, 'cache-control': 'no-cache' },
    })
    const answer = check(isDated ? { modified } : { etag }) ?? page
    statuses.push(answer.status)
    return answer
  })

  let [browser, server] = []
  beforeAll(async () => {
    server = await serve(new Hono().on('GET', ['/tagged', '/dated'], show), { port: 0, hostname: '127.0.0.1' })
    browser = await launchBrowser()
  })
  afterAll(() => Promise.all([browser?.close(), server?.close()]))

  test.each(['tagged', 'dated'])('a %s page is revalidated, and replaced once it has changed', async (name) => {
    const page = await browser.newPage({ locale: 'de-AT' })
    async function load() {
      await page.goto('about:blank')
      await page.goto(new URL(`/${name}`, server.url).href)
      return [statuses.pop(), await page.textContent('body')]
    }
    version = 1
    expect(await load()).toEqual([200, '1 text/html de'])
    expect(await load()).toEqual([304, '1 text/html de'])
    version = 2
    expect(await load()).toEqual([200, '2 text/html de'])
    await page.context().close()
  })
})

import { describe, expect, test } from 'vitest'
import { chromiumPath, soon } from '../../examples/browser.js'
import { posting } from '../../runtimes/client.js'
import type { Host } from '../hosts.js'
import { inBrowser } from './browser.js'
import { SIGNED_IN, type Visit } from './visitor.js'

export const FORM = posting('application/x-www-form-urlencoded', 'a=1', { accept: 'text/html' })

/** For hosts whose pages load data. */
export function pages(visit: Visit, { app }: Host) {
  test.each([
    ['/orders/x', 400, '400 Bad Request id'],
    ['/orders/100', 404, '404 Not Found No such order.'],
  ])('gives the problem of %s to the error page', async (path, status, heading) => {
    const response = await visit().send(path, SIGNED_IN)
    expect([response.status, /<h1>(.*?)<\/h1>/.exec(await response.text())[1]]).toEqual([status, heading])
  })

  test.each([{}, FORM])("follows a guard's redirect", async (init) => {
    const { status, headers } = await visit().send('/members', init)
    expect([status, headers.get('location')]).toEqual([303, '/done?sign-in'])
  })

  test.each([{}, FORM])("follows a guard's redirect to another origin", async (init) => {
    const { status, headers } = await visit().send('/members?at=https://id.example', init)
    expect([status, headers.get('location')]).toEqual([303, 'https://id.example/done?sign-in'])
  })

  // React Router makes a crawler wait for the whole page.
  test('holds a lease until a streamed promise settles', () =>
    visit().expectHeldThrough('/later', {
      headers: { 'user-agent': 'Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/140.0' },
    }))

  if (app === 'react-router') {
    test("leaves a data request's _routes out of a strict bean", async () => {
      const response = await visit().send('/search/a.data?tag=kept&_routes=search')
      expect([response.status, await response.text()]).toEqual([200, expect.stringContaining('"kept"')])
    })
  }

  describe.skipIf(!chromiumPath)('in the browser', () => {
    const open = inBrowser()

    test('loads again, through a data request, when the query or the path changes', async () => {
      const page = await open(visit(), '/search/a,b%2Cc?tag=x')
      const shown = () => soon(async () => JSON.parse(await page.textContent('h1')))
      await shown().toEqual({ id: ['a', 'b,c'], search: { tag: ['x'] } })
      const requests = []
      page.on('request', (request) => requests.push(request.url()))
      await page.click('text=Query')
      await shown().toEqual({ id: ['a', 'b,c'], search: { tag: ['y', 'z'] } })
      await page.click('text=Path')
      await shown().toEqual({ id: ['d'], search: { tag: ['y', 'z'] } })
      expect(requests.filter((url) => /data(\.json)?\?/.test(url))).toHaveLength(2)
    })
  })
}

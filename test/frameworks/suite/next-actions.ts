import { describe, expect, test } from 'vitest'
import { chromiumPath, soon } from '../../examples/browser.js'
import { inBrowser } from './browser.js'
import type { Visit } from './visitor.js'

export function nextActions(visit: Visit) {
  describe.skipIf(!chromiumPath)('an action without useActionState', () => {
    const open = inBrowser()

    test("reads a strict form and Next's cookies", async () => {
      const page = await open(visit(), '/plain', { who: 'Bo' })
      await page.fill('[name=n]', '1')
      await page.click('text=Count')
      await soon(() => page.url()).toMatch(/\/done\?n=2&who=Bo$/)
    })

    test('fails where nothing could show its refusal', async () => {
      const page = await open(visit(), '/plain', {}, { javaScriptEnabled: false })
      const [response] = await Promise.all([page.waitForResponse('**/plain'), page.click('text=Count')])
      expect(response.status()).toBe(500)
    })

    test("follows a guard's redirect", async () => {
      const page = await open(visit(), '/plain')
      await page.click('text=Members')
      await soon(() => page.url()).toMatch(/\/done\?sign-in$/)
    })
  })

  describe.skipIf(!chromiumPath)('an action with arguments', () => {
    const open = inBrowser()

    // biome-ignore format: one case a line
    test.each([
      ['Call', '7'],
      ['Call wrongly', 'thrown'],
      ['Call with more than JSON', '2020 9007199254740993 a.txt 2'],
      ['Call with a cycle', 'thrown'],
      ['Call with no form', 'thrown'],
      ['Call with an id that is not read', 'thrown'],
      ['Submit', 'Error'],
      ['Submit with state', '{"":["Order 100 is locked."]}'],
      ['Dispatch', '{"title":["Expected a string."]}'],
    ])('%s', async (button, heading) => {
      const page = await open(visit(), '/arguments')
      await page.click(`text="${button}"`)
      await soon(() => page.textContent('h1')).toBe(heading)
    })
  })

  describe.skipIf(!chromiumPath)("the manual's bound action", () => {
    const open = inBrowser()

    test.each([true, false])('gets its id, with scripts: %s', async (javaScriptEnabled) => {
      const page = await open(visit(), '/shop/7', { session: 'ada' }, { javaScriptEnabled })
      await page.click('text=Cancel')
      await page.waitForURL('**/done?cancelled=7')
    })

    test('shares a pool and a singleton with a route', async () => {
      const visitor = visit()
      const before = await visitor.ask('/kept')
      const page = await open(visitor, '/kept/action')
      await page.click('button')
      await page.waitForURL(`**/done?database=${before.database}&leased=1`)
    })
  })
}

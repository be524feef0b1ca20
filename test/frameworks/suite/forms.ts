import { describe, expect, test } from 'vitest'
import { chromiumPath, soon } from '../../examples/browser.js'
import { inBrowser } from './browser.js'
import type { Visit } from './visitor.js'

/** The manual's form, in Chromium. */
export function forms(visit: Visit) {
  describe.skipIf(!chromiumPath).each([true, false])('a form, with scripts: %s', (javaScriptEnabled) => {
    const open = inBrowser()

    test('is shown again with its errors, and then saved', async () => {
      const visitor = visit()
      const page = await open(visitor, '/new', { session: 'ada' }, { javaScriptEnabled })
      await page.fill('[name=item]', 'T')
      await page.click('button')
      await soon(() => page.textContent('[role=status]')).toBe('Name the item in full.')
      expect(await page.inputValue('[name=item]')).toBe('T')
      await visitor.notes().toEqual(['rollback 400', 'close'])

      await page.fill('[name=item]', 'Tea, green')
      await page.click('button')
      await page.waitForURL('**/done?order=7')
      const saved = 'save {"item":"Tea, green","gift":false}'
      await visitor.notes().toEqual(['rollback 400', 'close', saved, 'commit', 'close'])
    })

    test('takes a tick and a file', async () => {
      const visitor = visit()
      const page = await open(visitor, '/new', { session: 'ada' }, { javaScriptEnabled })
      await page.fill('[name=item]', 'Tea')
      await page.check('[name=gift]')
      await page.setInputFiles('[name=photo]', { name: 'a.png', mimeType: 'image/png', buffer: Buffer.from('a') })
      await page.click('button')
      await visitor.notes().toEqual(['save {"item":"Tea","gift":true,"photo":"a.png"}', 'commit', 'close'])
    })

    test('tells a visitor with no cookie why', async () => {
      const page = await open(visit(), '/new', {}, { javaScriptEnabled })
      await page.click('button')
      await soon(() => page.textContent('h1, [role=status]')).toMatch(/required|401/)
    })

    test("shows a filter's refusal", async () => {
      const page = await open(visit(), '/new', { session: 'eve' }, { javaScriptEnabled })
      await page.click('button')
      await soon(() => page.textContent('h1, [role=status]')).toContain('Please sign in.')
    })
  })
}

import { describe, expect, test } from 'vitest'
import { chromiumPath, soon } from '../../examples/browser.js'
import { posting } from '../../runtimes/client.js'
import { inBrowser } from './browser.js'
import { FORM } from './pages.js'
import type { Visit } from './visitor.js'

export function sveltekit(visit: Visit) {
  test("keeps a refusal's challenge", async () => {
    expect((await visit().send('/orders/7')).headers.get('www-authenticate')).toMatch(/^Bearer/)
  })

  test("leaves an action's name out of the query", async () => {
    const { type } = await visit().ask('/search/a?/named&tag=x', posting(FORM.headers['content-type'], ''))
    expect(type).toBe('success')
  })

  test.each([0, 7])('reads %d behind a matcher', async (n) => expect(await visit().ask(`/n/${n}`)).toEqual({ n }))

  describe.skipIf(!chromiumPath)("the manual's remote function", () => {
    const open = inBrowser()

    test.each([
      ['ada', '7', ['save {"item":"Tea","gift":false}', 'commit', 'close']],
      ['eve', '401 Please sign in.', []],
    ])('answers %s', async (session, heading, notes) => {
      const visitor = visit()
      const page = await open(visitor, '/remote', { session })
      await page.click('button')
      await soon(() => page.textContent('h1')).toBe(heading)
      await visitor.notes().toEqual(notes)
    })
  })
}

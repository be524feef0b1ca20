import { describe, expect, test } from 'vitest'
import { chromiumPath, soon } from '../../examples/browser.js'
import type { Host } from '../hosts.js'
import { inBrowser } from './browser.js'
import { FORM } from './pages.js'
import type { Visit } from './visitor.js'

const COOKIE = ['seen=a=b', 'HttpOnly', 'Max-Age=60', 'Path=/'].sort()

/** The hosts that let a handler add headers to their own 500. */
const AMEND_ERRORS = ['sveltekit', 'h3', 'nuxt', 'express', 'fastify']

/** `scope.headers` on each kind of answer. */
export function scopeHeaders(visit: Visit, { app }: Host) {
  async function expectMarks(path: string, status: RegExp, init?: RequestInit, id: string | null = '7') {
    const response = await visit().send(path, init)
    const cookies = response.headers.getSetCookie().map((cookie) => cookie.split('; ').sort())
    expect([`${response.status}`, response.headers.get('x-request-id'), cookies]).toEqual([
      expect.stringMatching(status),
      id,
      [COOKIE],
    ])
  }

  describe('scope.headers are on', () => {
    test.each([
      ['response', /200/],
      ['problem', /409/],
      ['redirect', /30[237]/],
      ...(AMEND_ERRORS.includes(app) ? [['bug', /500/]] : []),
      ...(['h3', 'nuxt', 'express', 'fastify', 'react-router'].includes(app) ? [['data', /200/]] : []),
    ])("a route's %s", (end, status) => expectMarks(`/suite/marked?end=${end}`, status))

    if (app === 'sveltekit' || app === 'react-router') {
      // Of a page's headers, React Router sends the cookies alone, unless its route exports `headers`.
      const id = app === 'sveltekit' ? '7' : null
      test.each([
        ['data', /200/],
        ['problem', /409/],
      ])("a page's %s", async (end, status) => {
        await expectMarks(`/marked?end=${end}`, status, {}, id)
        await expectMarks(`/marked/form?end=${end}`, status, FORM, id)
      })
    }

    if (app === 'astro') test("a page's data", () => expectMarks('/marked?end=data', /200/))

    if (app === 'next') {
      describe.skipIf(!chromiumPath)('an action, as far as they are cookies', () => {
        const open = inBrowser()

        test.each(['Data', 'Refusal'])('%s', async (button) => {
          const page = await open(visit(), '/marked')
          await page.click(`text=${button}`)
          const seen = async () => (await page.context().cookies()).find(({ name }) => name === 'seen')
          await soon(seen).toMatchObject({ value: 'a%3Db', httpOnly: true })
        })
      })
    }
  })
}

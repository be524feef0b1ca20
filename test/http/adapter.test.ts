// Every framework but Hono is built on `adapter`.

import { accepts, apiKey, cursor, language, messages, preconditions, query, scopes } from 'reqbind'
import { adapter } from 'reqbind/adapter'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { get } from '../binding.js'

const spec = {
  words: messages({ locale: language(['en', 'de']) }, (_, { locale }) => (locale === 'de' ? 'Nein.' : undefined)),
  may: scopes(query('granted', v.array(v.string())), ['read']),
  key: apiKey({ header: 'x-api-key' }),
  type: accepts(['application/json']),
  page: cursor(v.number()),
  check: preconditions(),
}
const list = adapter({ request: (request) => request })(spec, ({ check, page }) => {
  return check({ etag: 'v7' }) ?? Response.json(page.after)
})
const KEY = { 'x-api-key': 'k' }
const BOTH = 'Accept-Language, Accept'

test.each([
  ['read&cursor=Nw', KEY, 200, BOTH, '7'],
  ['read', { ...KEY, 'if-none-match': '"v7"' }, 304, BOTH, ''],
  ['read&cursor=x', { ...KEY, 'accept-language': 'de' }, 400, 'Accept-Language', 'Nein.'],
  ['read', {}, 401, 'Accept-Language', 'API key'],
  ['write', KEY, 403, 'Accept-Language', 'lack the scope'],
  ['read', { ...KEY, accept: 'text/csv' }, 406, BOTH, 'Accept header'],
  ['read', { ...KEY, 'if-match': '"v6"' }, 412, BOTH, 'conditions'],
])('?granted=%s with %j gets %i', async (search, headers, status, vary, text) => {
  const response = await list(get(`/?granted=${search}`, headers))
  expect([response.status, response.headers.get('vary')]).toEqual([status, vary])
  expect(await response.text()).toContain(text)
})

// Runs the code of two pages as it stands there, and asks it more than the pages show.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Hono } from 'hono'
import { SignJWT, UnsecuredJWT } from 'jose'
import { problem, transaction } from 'reqbind'
import { route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { findProgram } from '../examples/programs.js'
import { ROOT } from '../package/manifest.js'
import { blocksOf, filesOf, textOf } from './pages.js'
import { expectTranscript } from './transcript.js'

const folder = mkdtempSync(join(ROOT, 'test/docs/.pages-'))
afterAll(() => rmSync(folder, { recursive: true }))

function load(page: string, names = '') {
  const file = join(folder, `${page}.ts`)
  writeFileSync(file, `${filesOf(textOf(`docs/${page}.md`))['index.ts']}\nexport { ${names} }`)
  return import(file)
}

test.skipIf(!findProgram('curl'))(
  'the page on keys, negotiation, conditions and cursors gives what it shows',
  async () => {
    const server = await serve((await load('apis')).app, { port: 0, hostname: '127.0.0.1' })
    onTestFinished(() => server.close())
    const shown = blocksOf(textOf('docs/apis.md')).filter(({ language }) => language === 'console')
    expect(shown).toHaveLength(4)
    for (const { code } of shown) await expectTranscript(code, folder, new URL(server.url).origin)
  },
)

const { app, once, JWT_KEY } = await load('recipes', 'once, JWT_KEY')
const statusOf = async (url: string, headers: object, method = 'GET') =>
  (await app.request(url, { method, headers })).status

test('a signed cookie comes back, and no other text passes', async () => {
  const [cookie] = (await app.request('/carts', { method: 'POST' })).headers.get('set-cookie').split(';')
  expect(await (await app.request('/carts/mine', { headers: { cookie } })).json()).toEqual({ id: '7' })
  for (const forged of ['cart=7', 'cart=7.', 'cart=.', cookie.slice(0, -1), `${cookie}A`, cookie.replace('7', '07')]) {
    expect([forged, await statusOf('/carts/mine', { cookie: forged })]).toEqual([forged, 400])
  }
})

test.each([
  [{ cookie: 'session=t-bob', origin: 'http://localhost' }, 200],
  [{ cookie: 'session=t-bob', origin: 'https://other.example' }, 403],
  [{ cookie: 'session=t-bob', origin: 'null' }, 403],
  [{ cookie: 'session=t-bob', 'sec-fetch-site': 'same-site' }, 403],
  [{ cookie: 'session=t-bob' }, 403],
  [{ cookie: 'session=t-bob', authorization: 'Bearer unknown', 'sec-fetch-site': 'cross-site' }, 401],
  [{ cookie: 'balancer=1', authorization: 'Bearer t-ada', 'sec-fetch-site': 'cross-site' }, 200],
  [{}, 401],
])('CSRF: %j gets %i', async (headers, status) => expect(await statusOf('/likes', headers, 'POST')).toBe(status))

const CLAIMS = { iss: 'shop', aud: 'orders', scope: 'a refunds:read', exp: 9_999_999_999 }
const signed = (changes, key = JWT_KEY) =>
  new SignJWT({ ...CLAIMS, ...changes }).setProtectedHeader({ alg: 'HS256' }).sign(key)

test.each([
  ['a good one', signed({}), 200],
  ['a longer scope', signed({ scope: 'refunds:readonly' }), 403],
  ['no scope', signed({ scope: undefined }), 403],
  ['an expired one', signed({ exp: 1 }), 401],
  ['one that never expires', signed({ exp: undefined }), 401],
  ['another audience', signed({ aud: 'mail' }), 401],
  ['another key', signed({}, new Uint8Array(32)), 401],
  ['an unsigned one', new UnsecuredJWT(CLAIMS).encode(), 401],
  ['no JWT', 'a.b', 401],
])('JWT: %s', async (_, jwt, status) => {
  expect(await statusOf('/refunds', { authorization: `Bearer ${await jwt}` })).toBe(status)
})

test("a rate limit is each user's own, and ends with its minute", async () => {
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => void vi.useRealTimers())
  const ask = (token: string) => statusOf('/search?q=a', { authorization: `Bearer ${token}` })
  expect([await ask('t-ada'), await ask('t-ada'), await ask('t-ada'), await ask('t-bob')]).toEqual([200, 200, 429, 200])
  vi.advanceTimersByTime(60_000)
  expect(await ask('t-ada')).toBe(200)
})

describe('an idempotency key', () => {
  function payments(id: string, respond, commit = () => {}) {
    const tx = transaction({}, (_, run) => run('tx').then(commit))
    const own = new Hono().post('/', route({ once, tx }, respond)).onError((_, c) => c.text('', 500))
    return (token = 't-ada') =>
      own.request('/', { method: 'POST', headers: { authorization: `Bearer ${token}`, 'idempotency-key': id } })
  }
  const created = () => new Response(null, { status: 204, headers: { location: '/7' } })

  test('runs the handler once for each user, even for requests that overlap', async () => {
    let finish: (response: Response) => void
    const respond = vi.fn(created).mockImplementationOnce(() => new Promise((resolve) => (finish = resolve)))
    const pay = payments('overlap', respond)
    const first = pay()
    await vi.waitFor(() => expect(respond).toHaveBeenCalled())
    expect((await pay()).status).toBe(409)
    finish(created())
    await first
    const again = await pay()
    expect([again.status, again.headers.get('location'), respond.mock.calls.length]).toEqual([204, '/7', 1])
    await pay('t-bob')
    expect(respond).toHaveBeenCalledTimes(2)
  })

  test('is free again after a refusal, an error and a failed commit', async () => {
    const respond = vi.fn(created).mockReturnValueOnce(problem(402)).mockRejectedValueOnce(new Error('bug'))
    const pay = payments('retry', respond, vi.fn().mockRejectedValueOnce(new Error('lost')))
    const statuses = []
    while (statuses.length < 5) statuses.push((await pay()).status)
    expect([statuses, respond.mock.calls.length]).toEqual([[402, 500, 500, 204, 204], 4])
  })
})

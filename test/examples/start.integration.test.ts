import { exec } from 'node:child_process'
import { once } from 'node:events'
import { statSync } from 'node:fs'
import { request } from 'node:http'
import { promisify } from 'node:util'
import { Validator } from '@seriousme/openapi-schema-validator'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { findProgram } from './programs.js'
import { launch, ROOT, type Service, startService } from './service.js'

const curl = findProgram('curl')
let service: Service
let all = []
beforeAll(async () => {
  service = await startService()
  all = await service.allOrders()
})
afterAll(() => service.stop())

test.each([
  ['Orders table', '<title>Orders'],
  ['Live orders', '<title>Live orders'],
  ['New order', '<title>New order'],
  ['Upload form', '<title>Upload a receipt'],
  ['API docs', '<title>API docs'],
])('it prints the loopback address of the page "%s"', async (label, title) => {
  const [, address] = new RegExp(`${label} +(http://127\\.0\\.0\\.1:\\d+/\\S*)`).exec(service.output.stdout)
  expect(await (await fetch(address)).text()).toContain(title)
})

test('its OpenAPI document is valid, and has every route of the API', async () => {
  const document = await (await service.send('/openapi.json')).json()
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
  const operations = Object.values(document.paths).flatMap(Object.values)
  expect(operations.filter(({ summary }) => summary)).toHaveLength(19)
})

test.skipIf(!curl)('every curl line that it prints does what it says', async () => {
  const printed = {}
  for (const [, says, line] of service.output.stdout.matchAll(/^(?:# (.*)\n)?(curl .*)$/gm)) {
    const { stdout } = await promisify(exec)(line, { cwd: ROOT, env: { ...process.env, no_proxy: '*' } })
    const [body, head] = stdout.split('\r\n\r\n').reverse()
    printed[says] = /CSV/.test(says) ? body : { ...JSON.parse(body), ...(head && { head }) }
  }

  const march = all.filter(({ status, placedAt }) => status === 'paid' && placedAt.startsWith('2024-03'))
  const ofTwo = all.filter(({ customerId }) => customerId <= 2).map(({ id, customer }) => ({ id, customer }))
  const searched = all.filter(({ id, totalCents }) => id === 7 || totalCents > 100_000)
  expect(printed).toEqual({
    'The three largest paid orders of March 2024, with a Link header for the next page': {
      head: expect.stringMatching(/^link: .*offset=3&limit=3>; rel="next"/im),
      total: march.length,
      orders: march.toSorted((a, b) => b.totalCents - a.totalCents).slice(0, 3),
    },
    'Some fields of the orders of two customers': { total: ofTwo.length, orders: ofTwo.slice(0, 5) },
    'Four mistakes, and one 400 that explains them all': expect.objectContaining({
      status: 400,
      errors: [
        { in: 'header', name: 'x-tenant', code: 'missing', detail: 'This header is required.' },
        { in: 'query', name: 'id[1]', code: 'invalid', detail: 'Expected a number.' },
        { in: 'query', name: 'status[0]', code: 'invalid', detail: expect.stringContaining('"shipped"') },
        { in: 'query', name: 'since', code: 'invalid', detail: expect.stringMatching(/^Expected .*date/) },
      ],
    }),
    'Search with nested clauses': { total: searched.length, orders: searched.slice(0, 3) },
    'Place an order from a form': expect.objectContaining({ id: 241, item: 'lamp', quantity: 2, status: 'pending' }),
    'Pay for it with a signed webhook': { order: 241, status: 'paid' },
    'Upload a receipt': expect.objectContaining({ filename: 'LICENSE', size: statSync(`${ROOT}/LICENSE`).size }),
    'Sign in, and get an account without its hashes': { name: 'ada', since: '2024-01-08T00:00:00.000Z' },
    'Ask the legacy warehouse, on one of its three pooled logins': {
      order: 7,
      bay: `${all[6].item.toUpperCase()}-8`,
      login: 'clerk1',
    },
    'As a partner, page through the open orders of 2024. Send "next" back as "cursor" to go on': {
      orders: all
        .filter(({ status, placedAt }) => /pending|paid/.test(status) && placedAt < '2025')
        .slice(-2)
        .reverse(),
      next: expect.any(String),
    },
    'Change an order. A second time it is a 412, since the ETag has moved on': { ...all[6], note: 'Ring twice' },
    'Import orders, one on each line, in one transaction': { imported: 1 },
    'Export a week as CSV': expect.stringMatching(/^\ufeffid,customerId,.*\r\n1,/),
  })
})

test.each(['SIGINT', 'SIGTERM'])('a new run has the same orders, and answers its requests on %s', async (signal) => {
  const other = await startService()
  try {
    expect(await other.allOrders()).toEqual(all)
    // The server says "100 Continue" once it has the request, which then stays open until its body is sent.
    const headers = { expect: '100-continue', 'x-tenant': 'acme', 'content-type': 'application/json' }
    const open = request(`${other.url}/orders`, { method: 'POST', headers })
    await once(open, 'continue')
    const exited = other.stop(signal)
    const isListening = () => other.send('/warehouse').then(Boolean, () => false)
    await expect.poll(isListening, { timeout: 5000 }).toBe(false)

    const [response] = await once(open.end('{"customerId":1,"item":"rug"}'), 'response')
    expect(response.resume().statusCode).toBe(201)
    expect(await exited).toBe(0)
  } finally {
    await other.stop('SIGKILL')
  }
})

test.each([
  ['is taken', () => new URL(service.url).port, /the port is in use\. Set PORT/],
  ['is no number', () => 'http', /^PORT must be a whole number/],
])('a PORT that %s gets one line of advice', async (_, port, advice) => {
  const { output, exited } = launch({ PORT: port() })
  expect(await exited).toBe(1)
  expect(output.stderr.trim().split('\n')).toEqual([expect.stringMatching(advice)])
})

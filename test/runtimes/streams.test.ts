// `lines` and `events` over real sockets: with a cleanup in Hono, and with neither.

import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { chromiumPath, launchBrowser, visit } from '../examples/browser.js'
import { findProgram } from '../examples/programs.js'
import { newId } from './client.js'
import { SERVERS, start, WORKERS } from './hosts.js'
import { PATIENCE, type Running } from './process.js'

const ENTRY = fileURLToPath(new URL('entries/streams.ts', import.meta.url))

const TEXTS = { lines: (n) => `{"n":"${n}"}\n`, events: (n) => `event: row\nid: ${n}\ndata: {"n":"${n}"}\n\n` }
const withoutComments = (sent: string) => sent.replaceAll(/^:\n\n/gm, '')

function ignore() {}

function runOn({ url }: Running, path: string, format: string, script: string) {
  const id = newId()
  const address = `${url}/${path}?id=${id}&format=${format}&script=${script}`
  const state = async () => (await fetch(`${url}/run?id=${id}`)).json()
  async function connect(method = 'GET') {
    const [response] = await once(request(address, { method, agent: false }).on('error', ignore).end(), 'response')
    onTestFinished(() => void response.destroy())
    return response.setEncoding('utf8')
  }
  const notes = path === 'leased' ? ['return', 'cleanup'] : ['return']
  return {
    address,
    state,
    connect,
    open: () => fetch(`${url}/run?id=${id}`, { method: 'POST' }),
    ended: () => expect.poll(async () => (await state()).notes, PATIENCE).toEqual(notes),
  }
}

describe.each([...SERVERS, ...WORKERS])('%s', (runtime) => {
  let server: Running
  beforeAll(async () => {
    server = await start(runtime, {}, ENTRY)
  })
  afterAll(() => server.stop())

  describe.each([
    ['leased', 'lines'],
    ['leased', 'events'],
    ['bare', 'lines'],
    ['bare', 'events'],
  ])('%s %s', (path, format) => {
    const run = (script: string) => runOn(server, path, format, script)

    test('the first item arrives before the second is made', async () => {
      const { connect, state, open, ended } = run('gated')
      const response = await connect()
      let sent = ''
      response.on('data', (chunk) => (sent += chunk))
      await expect.poll(() => withoutComments(sent), PATIENCE).toBe(TEXTS[format](1))
      expect(await state()).toMatchObject({ made: 1, notes: [] })
      await Promise.all([once(response, 'end'), open()])
      expect(withoutComments(sent)).toBe(TEXTS[format](1) + TEXTS[format](2))
      await ended()
    })

    test('a client that leaves ends the iterator, and then the cleanup runs once', async () => {
      const { connect, ended } = run('ticking')
      const response = await connect()
      await once(response, 'data')
      response.destroy()
      await ended()
    })

    test('a client that does not read holds the iterator back', async () => {
      const { connect, state } = run('flood')
      await connect()
      let [before, made] = [-1, 0]
      while (made !== before) [before, made] = [made, (await sleep(150).then(state)).made]
      // The sockets' buffers take some megabytes, of the 400 that there are.
      expect(made).toBeLessThan(40_000)
    })

    test.each(['misfit', 'misfitFirst'])('a %s cuts the stream', async (script) => {
      const { connect, ended } = run(script)
      const outcome = await connect()
        .then(async (response) => (response.statusCode === 200 ? text(response) : 'cut'))
        .catch(() => 'cut')
      // A worker ends a failed stream as if it were whole. An EventSource comes back either way.
      const lastWords = format === 'lines' ? 'The stream was cut short.\n' : ''
      const before = script === 'misfit' ? TEXTS[format](1) : ''
      expect(withoutComments(outcome)).toBe(SERVERS.includes(runtime) ? 'cut' : before + lastWords)
      await ended()
      expect(server.output()).not.toContain('hush')
    })

    test('HEAD answers, and takes no item', async () => {
      const { connect, state } = run('ticking')
      const { statusCode, headers } = await connect('HEAD')
      expect([statusCode, headers['content-type'], (await state()).made]).toEqual([200, expect.any(String), 0])
    })
  })

  test('a feed is open before its first event', async () => {
    const { connect, open } = runOn(server, 'bare', 'events', 'quiet')
    const response = await connect()
    await open()
    expect(withoutComments(await text(response))).toBe(TEXTS.events(1))
  })
})

test.each(SERVERS)('on %s, close() ends quiet feeds and runs their cleanups', async (runtime) => {
  const server = await start(runtime, { graceMs: 600_000 }, ENTRY)
  onTestFinished(server.stop)
  const paths = Array.from({ length: 24 }, (_, at) => (at % 2 ? 'bare' : 'leased'))
  const feeds = await Promise.all(paths.map((path) => runOn(server, path, 'events', 'quiet').connect()))
  server.tell('close')
  expect(new Set((await Promise.all(feeds.map(text))).map(withoutComments))).toEqual(new Set(['']))
  await expect.poll(server.output, PATIENCE).toContain('closed')
  expect(server.output()).not.toMatch(/warning|error/i)
})

test("Bun's own server keeps a quiet feed open past its idle timeout", async () => {
  const server = await start('bun', { own: true, idleTimeout: 1 }, ENTRY)
  onTestFinished(server.stop)
  const [feed, control] = ['events', 'lines'].map((format) => runOn(server, 'bare', format, 'gated'))
  const sent = text(await feed.connect())
  await expect(text(await control.connect())).rejects.toThrow()
  await feed.open()
  expect(withoutComments(await sent)).toBe(TEXTS.events(1) + TEXTS.events(2))
})

describe('other clients', () => {
  let server: Running
  beforeAll(async () => {
    server = await start('node', {}, ENTRY)
  })
  afterAll(() => server.stop())

  const curlPath = findProgram('curl')

  test.skipIf(!curlPath).each(['lines', 'events'])('curl reads %s, and tells a cut from an end', async (format) => {
    const curl = (address: string) =>
      new Promise((resolve) =>
        execFile(curlPath, ['-qsN', '--noproxy', '*', address], (error, sent) =>
          resolve([error?.code, withoutComments(sent)]),
        ),
      )
    const whole = runOn(server, 'leased', format, 'gated')
    await whole.open()
    expect(await curl(whole.address)).toEqual([undefined, TEXTS[format](1) + TEXTS[format](2)])
    const PARTIAL_FILE = 18
    expect(await curl(runOn(server, 'leased', format, 'misfit').address)).toEqual([PARTIAL_FILE, TEXTS[format](1)])
  })

  test.skipIf(!chromiumPath)("Chromium's EventSource resumes with Last-Event-ID", async () => {
    const browser = await launchBrowser()
    onTestFinished(() => browser.close())
    const page = await visit(browser, server.url)
    const listen = (address) =>
      new Promise((resolve) => {
        const [source, seen] = [new EventSource(address), []]
        for (const name of ['row', 'forged', 'message']) {
          source.addEventListener(name, ({ type, lastEventId, data }) => {
            if (seen.push([type, lastEventId, JSON.parse(data)]) < 4) return
            source.close()
            resolve(seen)
          })
        }
      })
    const texts = ['é\u2028', 'a\n\nevent: forged\r\ndata: 1']
    expect(await page.evaluate(listen, runOn(server, 'leased', 'events', 'resumed').address)).toEqual(
      [1, 2, 3, 4].map((n) => ['row', `${n}`, { n: `${n}`, text: texts[n % 2] }]),
    )
  })
})

// The judge is the same handler without a cleanup, on the same server.

import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer, request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { HONO_RESPONSES, RESPONSES } from './app/sending.js'
import { newId } from './client.js'
import { SERVERS, start, WORKERS } from './hosts.js'
import { PATIENCE, type Running } from './process.js'

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url))
const upstream = createServer(({ url }, response) => {
  if (url === '/gzip') response.setHeader('content-encoding', 'gzip').end(gzipSync('x'.repeat(1000)))
  else response.end('x'.repeat(url === '/long' ? 1_000_000 : 1000))
})
beforeAll(() => once(upstream.listen(0, '127.0.0.1'), 'listening'))
afterAll(() => void upstream.close())

const folder = mkdtempSync(join(tmpdir(), 'reqbind-'))
afterAll(() => rmSync(folder, { recursive: true }))

function temporaryFile() {
  const file = join(folder, `${newId()}.txt`)
  writeFileSync(file, 'x'.repeat(200_000))
  return file
}
const file = temporaryFile()

const REQUESTS = { GET: {}, HEAD: { method: 'HEAD' }, range: { headers: { range: 'bytes=2-5' } } }

async function received(url: string, init) {
  const sent = request(url, init).end()
  // Node's fetch decompresses a body and keeps its old length, so with or without a cleanup, bytes follow the response.
  const response = await new Promise((resolve, reject) => sent.on('response', resolve).on('error', reject))
  const { date, ...headers } = response.headers
  const bytes = createHash('sha1').update(await buffer(response))
  return { status: response.statusCode, ...headers, bytes: bytes.digest('hex') }
}

describe.each([
  ...[...SERVERS, ...WORKERS].map((runtime) => [runtime, {}]),
  ...SERVERS.map((runtime) => [runtime, { own: true }]),
])('%s %j', (runtime, options) => {
  let host: Running
  beforeAll(async () => {
    host = await start(runtime, options, here('entries/sending.ts'))
  })
  afterAll(() => host?.stop())

  describe.each(['plain', 'route', 'inside', 'outside'])('%s', (mount) => {
    const kinds = Object.keys(mount === 'plain' ? RESPONSES : { ...RESPONSES, ...HONO_RESPONSES })

    // When Hono copies a response that Deno has decompressed, its headers are wrong even without a cleanup.
    const isSound = (kind) => runtime !== 'deno' || kind !== 'fetched-gzip' || mount === 'plain'

    test.each(kinds.filter(isSound))('neither a cleanup nor scope.headers changes %s', async (kind) => {
      const query = new URLSearchParams({ kind, file, upstream: `http://127.0.0.1:${upstream.address().port}` })
      for (const [name, init] of Object.entries(REQUESTS)) {
        const send = (spec) => received(`${host.url}/${mount}/${spec}?${query}`, init)
        const without = await send('without')
        expect(without.status).toBeLessThan(400)
        // @hono/node-server gives a stream its default type as soon as anyone looks at the headers.
        const isSent = mount === 'plain' || name !== 'HEAD'
        const type = runtime === 'node' && kind === 'sized' && isSent && { 'content-type': 'text/plain; charset=UTF-8' }
        if (mount === 'plain' || mount === 'route')
          expect(await send('stamped'), name).toEqual({ ...without, ...type, ratelimit: '9' })
        // workerd has to compress such a body again, and then does not know its length.
        if (runtime === 'workerd' && kind === 'fetched-gzip' && name !== 'HEAD') {
          delete without['content-length']
          without['transfer-encoding'] = 'chunked'
        }
        expect(await send('with'), name).toEqual(without)
      }
    })
  })

  test.runIf(SERVERS.includes(runtime))('a cleanup may delete the file that is sent', async () => {
    const file = temporaryFile()
    const response = await fetch(`${host.url}/temporary?${new URLSearchParams({ kind: 'file', file })}`)
    expect((await response.text()).length).toBe(200_000)
    await expect.poll(() => existsSync(file), PATIENCE).toBe(false)
  })

  test('every lease has ended', () =>
    expect.poll(async () => (await fetch(`${host.url}/leased`)).json(), PATIENCE).toBe(0))
})

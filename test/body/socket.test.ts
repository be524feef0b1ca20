import { execFile } from 'node:child_process'
import { createHash, randomBytes } from 'node:crypto'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { gzipSync } from 'node:zlib'
import { Hono } from 'hono'
import { around, bytes, form, guard, handler, json, parts } from 'reqbind'
import { middleware, route } from 'reqbind/hono'
import { serve } from 'reqbind/node'
import * as v from 'valibot'
import { describe, expect, it, onTestFinished } from 'vitest'
import { drain, endless, FORM_TYPE, file, JSON_TYPE, MULTIPART_TYPE, streamOf } from './bodies.js'

async function start(app) {
  const server = await serve(app, { port: 0, hostname: '127.0.0.1' })
  onTestFinished(() => server.close())
  return server.url
}

/** Sends the headers and the start of a body, and leaves the rest owing. */
function begin(url, headers, start) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1')
  const client = { socket, received: '' }
  socket.on('data', (data) => (client.received += data)).on('error', () => {})
  socket.write(['POST / HTTP/1.1', 'Host: localhost', ...headers, '', ''].join('\r\n'))
  socket.write(start)
  onTestFinished(() => void socket.destroy())
  return client
}

const PATIENT = { timeout: 20_000 }
const sha = (data) => createHash('sha256').update(new Uint8Array(data)).digest('hex')
const ok = () => new Response('ok')

describe.each([
  ['form', handler({ f: form('f', v.file()) }, async ({ f }) => Response.json([f.name, sha(await f.arrayBuffer())]))],
  [
    'parts',
    handler({ upload: parts() }, async ({ upload }) => {
      const seen = []
      for await (const { filename, stream } of upload)
        seen.push(filename, sha(await new Response(stream).arrayBuffer()))
      return Response.json(seen)
    }),
  ],
])('an upload to %s arrives byte for byte', (_, app) => {
  const content = Buffer.concat([Buffer.from('\r\n--\r\n'), randomBytes(3_000_000), Buffer.from('\r\n')])
  const name = 'reçu "1".bin'

  it('by fetch with FormData', async () => {
    const body = new FormData()
    body.append('f', new File([content], name))
    expect(await (await fetch(await start(app), { method: 'POST', body })).json()).toEqual([name, sha(content)])
  })

  it('by curl -F', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'reqbind-'))
    onTestFinished(() => rm(folder, { recursive: true }))
    await writeFile(join(folder, name), content)
    const args = ['-sS', '--noproxy', '*', '-F', `f=@${join(folder, name)}`, `${await start(app)}`]
    expect(JSON.parse((await promisify(execFile)('curl', args)).stdout)).toEqual([name, sha(content)])
  })
})

// Vitest fails the run on any unhandled rejection.
describe.each([
  ['a declared length', 'Content-Length: 100000', (start) => start],
  ['chunks', 'Transfer-Encoding: chunked', (start) => Buffer.concat([Buffer.from('ffff\r\n'), Buffer.from(start)])],
])('a client that hangs up in a body with %s', (_, framing, frame) => {
  it.each([
    ['json', json(v.unknown()), [`Content-Type: ${JSON_TYPE}`], '123'],
    ['bytes', bytes(), [], 'abc'],
    ['gzip', bytes(), ['Content-Encoding: gzip'], gzipSync(randomBytes(500)).subarray(0, 300)],
    ['urlencoded', form('a', v.string()), [`Content-Type: ${FORM_TYPE}`], 'a=1'],
    ['multipart', form('f', v.file()), [`Content-Type: ${MULTIPART_TYPE}`], file('f', 'x')],
    ['parts', parts(), [`Content-Type: ${MULTIPART_TYPE}`], file('f', 'x')],
  ])('gives %s a 400, and never half a value', async (kind, extractor, headers, body) => {
    const events = []
    const inner = handler({ value: extractor }, ({ value }) => (kind === 'parts' ? drain(value).then(ok) : ok()))
    const url = await start(async (request) => {
      events.push('started')
      const response = await inner(request)
      events.push(response.status)
      return response
    })
    const { socket } = begin(url, [...headers, framing], frame(body))
    await expect.poll(() => events, PATIENT).toEqual(['started'])
    socket.destroy()
    await expect.poll(() => events, PATIENT).toEqual(['started', 400])
  })
})

describe('a body that is still on its way', () => {
  const upload = [`Content-Type: ${MULTIPART_TYPE}`, 'Content-Length: 5000']

  it.each([
    ['a declared length', bytes({ maxBytes: 10 }), ['Content-Length: 11'], ''],
    ['chunks', bytes({ maxBytes: 10 }), ['Transfer-Encoding: chunked'], `b\r\n${'x'.repeat(11)}\r\n`],
    ['a file', form('f', v.file(), { maxFileBytes: 10 }), upload, file('f', 'x'.repeat(100))],
  ])('gets its 413 for %s', async (_, extractor, headers, body) => {
    const client = begin(await start(handler({ value: extractor }, ok)), headers, body)
    await expect.poll(() => client.received, PATIENT).toMatch(/^HTTP\/1.1 413 /)
  })

  it('reaches parts, however short it is', async () => {
    const first = handler({ upload: parts() }, async ({ upload }) => {
      const { value } = await upload[Symbol.asyncIterator]().next()
      return new Response(`Got ${value.name}`)
    })
    const client = begin(await start(first), upload, file('f', 'x'))
    await expect.poll(() => client.received, PATIENT).toContain('Got f')
  })
})

describe("the Node server's fast path", () => {
  /** @hono/node-server builds a whole Request, under this symbol, only when it leaves its fast path. */
  const pathOf = (request) =>
    Object.getOwnPropertySymbols(request).some(({ description }) => description === 'requestCache') ? 'slow' : 'fast'
  const spec = { value: json(v.unknown(), { maxBytes: 5_000_000 }), raw: bytes({ maxBytes: 5_000_000 }) }
  const inHono = route(spec, async (_, c) => c.text((await c.req.json()) && pathOf(c.req.raw)))

  describe.each([
    ['handler', handler(spec, (_, request) => new Response(pathOf(request)))],
    ['Hono', new Hono().post('/', inHono)],
  ])('under %s', (_, app) => {
    it.each([
      ['fast', 'a known length', () => '[1]'],
      ['fast', 'a long known length within the limit', () => `[1]${' '.repeat(2_000_000)}`],
      ['slow', 'an unknown length', () => streamOf(['[1]'])],
    ])('is %s for %s', async (path, _, body) => {
      const init = { method: 'POST', headers: { 'content-type': JSON_TYPE }, body: body(), duplex: 'half' }
      expect(await (await fetch(await start(app), init)).text()).toBe(path)
    })
  })

  it('does not trust the length of a request that a filter has replaced', async () => {
    const body = endless('x', 'x'.repeat(100))
    const expand = around((request, next) => next(new Request(request, { body: body.stream, duplex: 'half' })))
    const limited = guard({ raw: bytes({ maxBytes: 1000 }) }, () => true)
    const url = await start(new Hono().post('/', middleware(expand, limited), ok))
    expect((await fetch(url, { method: 'POST', body: 'x' })).status).toBe(413)
    expect(body.sent).toBeLessThan(2000)
  })
})

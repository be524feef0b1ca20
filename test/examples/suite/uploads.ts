import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { findProgram } from '../programs.js'
import { type Service, summary } from '../service.js'

const curl = findProgram('curl')

export function uploads(started: () => Service) {
  let service: Service
  let folder: string
  beforeAll(async () => {
    service = started()
    folder = await mkdtemp(join(tmpdir(), 'reqbind-uploads-'))
  })
  afterAll(() => rm(folder, { recursive: true }))

  const noise = (length) => createHash('shake256', { outputLength: length }).update('receipt').digest()

  function upload(values) {
    const body = new FormData()
    for (const [name, value] of Object.entries({ order: '7', title: 'Lunch', ...values })) body.set(name, value)
    return service.send('/receipts', { method: 'POST', body })
  }

  async function byCurl(name, content, ...flags) {
    await writeFile(join(folder, name), content)
    const fields = ['order=7', 'title=Lunch', `file=@${name}`].flatMap((field) => ['-F', field])
    const args = ['-sS', '--noproxy', '*', '-H', 'x-tenant: acme', ...flags, ...fields, `${service.url}/receipts`]
    return JSON.parse((await promisify(execFile)(curl, args, { cwd: folder })).stdout)
  }

  describe.for([
    ['fetch', async (name, content) => (await upload({ file: new File([content], name) })).json()],
    ['curl -F', byCurl],
    ['curl -F in chunks', (name, content) => byCurl(name, content, '-H', 'transfer-encoding: chunked')],
  ])('by %s', ([client, send]) => {
    test.skipIf(!curl && client !== 'fetch').each([
      ['every-byte.bin', Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))],
      ['like a boundary.txt', Buffer.from('\r\n--\r\n\r\n------formdata-undici-0\r\n--------------------------\r\n')],
      ['reçu 領収書 (1).txt', Buffer.from('\ufeffline\nline\r')],
      ['empty.txt', Buffer.alloc(0)],
      ['largest.bin', noise(2_000_000)],
    ])('%s arrives byte for byte', async (filename, content) => {
      const stored = await send(filename, content)
      expect(stored).toMatchObject({ order: 7, title: 'Lunch', filename, size: content.length })
      const download = await service.send(stored.url)
      expect(Buffer.from(await download.arrayBuffer()).equals(content)).toBe(true)
      expect(decodeURIComponent(download.headers.get('content-disposition'))).toBe(
        `attachment; filename*=UTF-8''${filename}`,
      )
    })
  })

  const file = new File(['<script>alert(1)</script>'], 'page.html', { type: 'text/html' })

  test.each([
    ['blank fields', { order: '', title: '' }, 400, 'body order empty', 'body title empty', 'body file missing'],
    ['text for a file', { file: 'receipt.pdf' }, 400, 'body file invalid'],
    ['a file that is too large', { file: new File([noise(2_000_001)], 'a.bin') }, 400, 'body file invalid'],
    ['a body that is too large', { file: new File([new Uint8Array(8_000_001)], 'a.bin') }, 413, 'body  too_large'],
    ['an unknown order', { order: '9999', file }, 422, 'body order invalid'],
  ])('%s: refused', async (_, values, ...expected) => expect(await summary(await upload(values))).toEqual(expected))

  test('a file in the wrong field gets a hint', async () => {
    const { errors } = await (await upload({ files: file })).json()
    expect(errors).toMatchObject([{ name: 'file', detail: expect.stringContaining('"files"') }])
  })

  test('a receipt is never served as a page, nor to another tenant', async () => {
    const { url } = await (await upload({ file })).json()
    const { headers } = await service.send(url)
    expect(headers.get('content-type')).toBe('application/octet-stream')
    expect(headers.get('x-content-type-options')).toBe('nosniff')
    expect((await service.send(url, { headers: { 'x-tenant': 'globex' } })).status).toBe(404)
  })

  test('only the last twenty receipts are kept', async () => {
    const urls = []
    while (urls.length < 21) urls.push((await (await upload({ file })).json()).url)
    expect((await service.send(urls[0])).status).toBe(404)
    expect((await service.send(urls[1])).status).toBe(200)
  })
}

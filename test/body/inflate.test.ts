import { randomBytes } from 'node:crypto'
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import { bytes, form, json, parts, text } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { bad, outcome, post, problemOf, refused } from '../binding.js'
import {
  cutEvery,
  drain,
  endless,
  FORM_TYPE,
  field,
  JSON_TYPE,
  MULTIPART_TYPE,
  multipartBody,
  streamOf,
} from './bodies.js'

const TOO_LARGE = refused(413, 'body  too_large')

/** Node 24's decompressor takes 64 KiB of input before it gives any output. */
const MOST_READ = 80_000

describe.each([
  ['gzip', gzipSync, 10],
  ['deflate', deflateSync, 2],
])('a body in %s', (coding, compress, headerBytes) => {
  const send = (body, type = 'text/plain') => post(type, body, { 'content-encoding': coding })

  it('serves every extractor', async () => {
    const upload = () => send(compress(multipartBody(field('a', '1'))), MULTIPART_TYPE)
    expect(await outcome(json(v.number()), send(compress('1'), JSON_TYPE))).toBe(1)
    expect(await outcome(form('a', v.number()), send(compress('a=1'), FORM_TYPE))).toBe(1)
    expect(await outcome(form('a', v.number()), upload())).toBe(1)
    expect(await drain(await outcome(parts(), upload()))).toEqual(['a=1'])
  })

  it.each([97, 4096, 1e6])('arrives whole in chunks of %i', async (size) => {
    const data = Buffer.concat([randomBytes(100_000), Buffer.alloc(500_000)])
    expect(data.equals(await outcome(bytes(), send(streamOf(cutEvery(size, compress(data))))))).toBe(true)
  })

  it('is 400 wherever it is cut short', async () => {
    const whole = compress('a text of some length')
    for (let length = 1; length < whole.length; length++) {
      expect(await outcome(text(), send(whole.subarray(0, length))), `${length}`).toEqual(bad('body  invalid'))
    }
  })

  it.each([
    ['a wrong checksum', compress('abc').map((byte, at, all) => (at === all.length - 1 ? byte ^ 1 : byte))],
    ['plain text', 'plain text'],
    ['no header', deflateRawSync('abc')],
  ])('is 400 with %s, and the message names the format', async (_, body) => {
    const problem = await problemOf(text(), send(body))
    expect(problem).toMatchObject({ status: 400, errors: [{ detail: expect.stringContaining(coding) }] })
  })

  // Which of the two it is depends on the runtime's decompressor.
  it.each([1, 1000])('ignores or refuses bytes after its end, in chunks of %i', async (size) => {
    const body = streamOf(cutEvery(size, Buffer.concat([compress('abc'), Buffer.from('trailing')])))
    expect(['abc', bad('body  invalid')]).toContainEqual(await outcome(text(), send(body)))
  })

  it('is limited by its decoded size', async () => {
    const limited = text({ maxBytes: 5 })
    const declared = (body) => post(undefined, body, { 'content-encoding': coding, 'content-length': `${body.length}` })
    expect(await outcome(limited, declared(compress('12345')))).toBe('12345')
    expect(await outcome(limited, declared(compress('123456')))).toEqual(TOO_LARGE)
  })

  it('is not read on once it proves to be a bomb', async () => {
    const block = deflateRawSync(Buffer.alloc(4 << 20), { finishFlush: 3 })
    const body = endless(compress('').subarray(0, headerBytes), block)
    expect(await outcome(bytes(), send(body.stream))).toEqual(TOO_LARGE)
    expect(body.sent).toBeLessThan(MOST_READ)
  })

  it('is held to maxBytes in parts, even before the first part', async () => {
    const block = deflateRawSync(Buffer.alloc(4 << 20), { finishFlush: 3 })
    const body = endless(compress('').subarray(0, headerBytes), block)
    const upload = await outcome(parts({ maxBytes: 1 << 20 }), send(body.stream, MULTIPART_TYPE))
    await expect(drain(upload)).rejects.toMatchObject({ problem: { status: 413 } })
    expect(body.sent).toBeLessThan(MOST_READ)
  })

  it('is 413 where it goes on for ever and decodes to nothing', async () => {
    const emptyBlocks = Buffer.alloc(5000, Buffer.of(0, 0, 0, 0xff, 0xff))
    const body = endless(compress('').subarray(0, headerBytes), emptyBlocks)
    expect(await outcome(bytes(), send(body.stream))).toEqual(TOO_LARGE)
    expect(body.sent).toBeLessThan(1_100_000)
  })
})

describe('Content-Encoding', () => {
  it.each([
    ['GZip', gzipSync('a'), 'a'],
    ['x-gzip', gzipSync('a'), 'a'],
    ['identity', 'a', 'a'],
    ['', 'a', 'a'],
    ['br', 'a', refused(415, 'body  invalid')],
    ['zstd', 'a', refused(415, 'body  invalid')],
    ['gzip, gzip', gzipSync(gzipSync('a')), refused(415, 'body  invalid')],
  ])('is read as %j', async (coding, body, value) => {
    expect(await outcome(text(), post(undefined, body, { 'content-encoding': coding }))).toEqual(value)
  })
})

it.each([
  ['an unknown encoding', text(), 'text/plain', 'br', 'gzip, deflate'],
  ['an unknown encoding, through parts', parts(), MULTIPART_TYPE, 'zstd', 'gzip, deflate'],
  ['an unknown encoding, with headers of its own', text({ headers: { a: '1' } }), 'text/plain', 'br', 'gzip, deflate'],
  ['a wrong media type', json(v.unknown()), 'text/csv', 'identity', undefined],
])('the 415 for %s has the right Accept-Encoding', async (_, extractor, type, encoding, accepted) => {
  const { status, headers } = await problemOf(extractor, post(type, 'a', { 'content-encoding': encoding }))
  expect([status, headers?.get('accept-encoding')]).toEqual([415, accepted])
})

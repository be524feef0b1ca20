import { randomBytes } from 'node:crypto'
import { deflateSync, gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { type Client, chunked, posting, refused } from '../client.js'
import type { Runtime } from '../hosts.js'

const JSON_TYPE = 'application/json'
const FORM = 'application/x-www-form-urlencoded'
const MULTIPART = 'multipart/form-data; boundary=cut'
const MIB = 1024 * 1024

const hex = (digits: string) => Buffer.from(digits, 'hex')
const file = (parameters: string, content: string | Buffer) =>
  Buffer.concat(
    [
      `--cut\r\nContent-Disposition: form-data; name="file"; ${parameters}\r\nContent-Type: text/csv\r\n\r\n`,
      content,
      '\r\n',
    ].map((piece) => Buffer.from(piece)),
  )
const multipart = (...parts: Buffer[]) => Buffer.concat([...parts, Buffer.from('--cut--\r\n')])
const small = file('filename="a"', 'x')
const status = (code: number) => expect.objectContaining({ status: code })

export function bodies({ ask }: Client, runtime: Runtime) {
  // biome-ignore format: one case a line
  const cases = [
    ['JSON with a date', '/json', JSON_TYPE, '{"name":"é","due":"2024-03-10"}', { name: 'é', due: '2024-03-10T00:00:00.000Z' }],
    ['JSON of the wrong shape', '/json', JSON_TYPE, '{"name":5}', refused(400, 'body name invalid')],
    ['malformed JSON', '/json', JSON_TYPE, '{"name":', refused(400, 'body  invalid')],
    ['no JSON', '/json', JSON_TYPE, '', refused(400, 'body  missing')],
    ['another media type', '/json', 'text/plain', '{}', status(415)],
    ['JSON beside its bytes', '/signed', JSON_TYPE, '[1,  2]', { length: 7, body: [1, 2] }],
    ['JSON in UTF-16', '/json', JSON_TYPE, Buffer.from('\ufeff{"name":"€"}', 'utf16le'), { name: '€' }],
    ['JSON with a UTF-8 mark', '/json', JSON_TYPE, '\ufeff{"name":"€"}', { name: '€' }],
    ['text in windows-1252', '/text', 'text/plain; charset=windows-1252', hex('80e9'), '€é'],
    ['text in Shift_JIS', '/text', 'text/plain; charset=shift_jis', hex('93fa967b'), '日本'],
    ['text that is not UTF-8', '/text', 'text/plain', hex('e9'), status(400)],
    ['an unknown charset', '/text', 'text/plain; charset=klingon', 'a', status(415)],
    ['a form', '/form', FORM, 'name=a+b%26c&n=1,2', { name: 'a b&c', n: [1, 2] }],
    ['a form in Latin-1', '/form', `${FORM}; charset=iso-8859-1`, 'name=caf%E9', { name: 'café' }],
    ['a file', '/upload', MULTIPART, multipart(file('filename="dir/résumé.csv"', 'a,b')), { name: 'résumé.csv', type: 'text/csv', text: 'a,b' }],
    ['filename*', '/upload', MULTIPART, multipart(file("filename*=UTF-8''%E2%82%AC.csv", 'x')), { name: '€.csv', type: 'text/csv', text: 'x' }],
    ['an unfilled file input', '/upload', MULTIPART, multipart(file('filename=""', '')), refused(400, 'body file empty')],
    ['a truncated upload', '/upload', MULTIPART, small, status(400)],
    ['a truncated stream of parts', '/parts', MULTIPART, small, status(400)],
    ['a file over maxFileBytes', '/upload', MULTIPART, multipart(file('filename="a"', 'x'.repeat(1001))), status(413)],
    ['parts over maxParts', '/parts', MULTIPART, multipart(small, small, small, small), status(413)],
    ['a body of just maxBytes', '/signed', JSON_TYPE, '1'.padEnd(MIB), { length: MIB, body: 1 }],
    ['JSON over maxDepth', '/signed', JSON_TYPE, '['.repeat(100) + ']'.repeat(100), status(400)],
    ['a form over maxItems', '/form', FORM, `name=a${'&n=1'.repeat(10_001)}`, status(400)],
  ]
  test.each(cases)('answers %s, with a length or in chunks', async (_, path, type, body, expected) => {
    expect(await ask(path, posting(type, body))).toEqual(expected)
    expect(await ask(path, posting(type, chunked(body)))).toEqual(expected)
  })

  test('streams a large upload intact', async () => {
    const content = randomBytes(2 * MIB)
    const checksum = content.reduce((sum, byte) => (Math.imul(sum, 31) + byte) | 0, 0)
    expect(await ask('/parts', posting(MULTIPART, multipart(file('filename="big"', content), small)))).toEqual([
      { name: 'file', filename: 'big', size: content.length, checksum },
      { name: 'file', filename: 'a', size: 1, checksum: 120 },
    ])
  })

  test.each([
    ['gzip', 'gzip', gzipSync('{"name":"a"}'), { name: 'a' }],
    ['deflate', 'deflate', deflateSync('{"name":"a"}'), { name: 'a' }],
    ['cut-off gzip', 'gzip', gzipSync('{"name":"a"}').subarray(0, -6), status(400)],
    ['gzip that swells past maxBytes', 'gzip', gzipSync(' '.repeat(8 * MIB)), status(413)],
    ['brotli', 'br', 'x', status(415)],
  ])('answers a body in %s', async (_, coding, body, expected) => {
    // edge-runtime has no DecompressionStream.
    const outcome = await ask('/json', posting(JSON_TYPE, body, { 'content-encoding': coding }))
    expect(outcome).toEqual(runtime === 'edge-runtime' ? status(415) : expected)
  })
}

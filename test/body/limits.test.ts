import { bean, bytes, form, handler, json, parts, query, text } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { get, post } from '../binding.js'
import { drain, endless, FORM_TYPE, field, file, JSON_TYPE, MULTIPART_TYPE, multipart, part } from './bodies.js'

const MIB = 1 << 20
const Any = v.unknown()
const Numbers = v.array(v.number())

async function answer(extractor, request) {
  const respond = async ({ value }) => Response.json(extractor.kind === 'parts' && (await drain(value)).length)
  const response = await handler({ value: extractor }, respond)(request)
  return { status: response.status, issue: (await response.json()).errors?.[0] }
}

const x = (count) => 'x'.repeat(count)
const times = (count, item) => Array(count).fill(item)
const framing = field('a', '').length + '--B--\r\n'.length
const sized = (size) => multipart(field('a', x(size - framing)))
const manyParts = (count) => multipart(...times(count, field('a', '1')))
const oneFile = (size) => multipart(field('a', x(500)), file('f', x(size)))
const unnamedFile = (size) => multipart(part('name=a', x(size), 'Content-Type: application/octet-stream'))
const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth)
const anyJson = (options) => json(Any, options)
const anyField = (options) => form('a', Any, options)
const numbers = (options) => form('a', Numbers, options)

describe.each([
  ['maxBytes', 'JSON', MIB, 413, anyJson, (size) => post(JSON_TYPE, `"${x(size - 2)}"`)],
  ['maxBytes', 'text', MIB, 413, text, (size) => post('text/plain', `é${x(size - 2)}`)],
  ['maxBytes', 'bytes', MIB, 413, bytes, (size) => post(undefined, x(size))],
  ['maxBytes', 'urlencoded', MIB, 413, anyField, (size) => post(FORM_TYPE, `a=${x(size - 2)}`)],
  ['maxBytes', 'multipart', 32 * MIB, 413, anyField, sized],
  ['maxBytes', 'parts', undefined, 413, parts, sized],
  ['maxFileBytes', 'a form', undefined, 413, anyField, oneFile],
  ['maxFileBytes', 'a file with no name', undefined, 413, anyField, unnamedFile],
  ['maxFileBytes', 'parts', undefined, 413, parts, oneFile],
  ['maxParts', 'a form', 1000, 413, anyField, manyParts],
  ['maxParts', 'parts', 1000, 413, parts, manyParts],
  ['maxItems', 'query pairs', 10_000, 400, (o) => query('a', Numbers, o), (n) => get(`/?${times(n, 'a=1').join('&')}`)],
  ['maxItems', 'form pairs', 10_000, 400, numbers, (n) => post(FORM_TYPE, `a=1${'&b='.repeat(n - 1)}`)],
  ['maxItems', 'multipart fields', undefined, 400, numbers, manyParts],
  ['maxItems', 'a split list', 10_000, 400, numbers, (n) => post(FORM_TYPE, `a=${times(n, 1)}`)],
  ['maxItems', 'a JSON array', 10_000, 400, anyJson, (n) => post(JSON_TYPE, `{"a":[${times(n, 1)}]}`)],
  ['maxDepth', 'JSON', 64, 400, anyJson, (depth) => post(JSON_TYPE, nested(depth))],
  ['maxDepth', 'form keys', 64, 400, anyField, (depth) => post(FORM_TYPE, `a${'[b]'.repeat(depth)}=1`)],
  ['maxDepth', 'part names', 64, 400, anyField, (depth) => multipart(field(`a${'.b'.repeat(depth)}`, '1'))],
])('%s of %s', (option, _, byDefault, status, extractor, request) => {
  const cases = [[100, { [option]: 100 }], ...(byDefault ? [[byDefault, undefined]] : [])]

  it.each(cases)('allows %i, and names itself past that', async (limit, options) => {
    expect(await answer(extractor(options), request(limit - 1))).toEqual({ status: 200 })
    expect(await answer(extractor(options), request(limit))).toEqual({ status: 200 })
    expect(await answer(extractor(options), request(limit + 1))).toMatchObject({
      status,
      issue: { code: 'too_large', detail: expect.stringMatching(`at most ${limit} .*\\(${option}\\)`) },
    })
  })
})

describe('a limit', () => {
  const small = { maxBytes: 10_000 }
  const openFile = file('f', '')

  describe.each([
    ['no length', {}],
    ['a length that lies', { 'content-length': '10' }],
    ['a length that is no number', { 'content-length': 'ten' }],
  ])('is enforced while reading a body with %s', (_, headers) => {
    it.each([
      ['JSON', anyJson(small), JSON_TYPE, '"', x(1000)],
      ['text', text(small), 'text/plain', 'x', x(1000)],
      ['bytes that come one by one', bytes(small), undefined, 'x', 'x'],
      ['urlencoded', anyField(small), FORM_TYPE, 'a=', x(1000)],
      ['multipart', anyField(small), MULTIPART_TYPE, openFile, x(1000)],
      ['a preamble', parts(small), MULTIPART_TYPE, 'x', x(1000)],
      ['an epilogue', parts(small), MULTIPART_TYPE, '--B--\r\n', x(1000)],
      ['a file in a form', anyField({ maxFileBytes: 10_000 }), MULTIPART_TYPE, openFile, x(1000)],
      ['a file in parts', parts({ maxFileBytes: 10_000 }), MULTIPART_TYPE, openFile, x(1000)],
      ['the parts of a form', anyField({ maxParts: 100 }), MULTIPART_TYPE, openFile, openFile],
      ['the headers of a part', parts(), MULTIPART_TYPE, '--B\r\n', 'a: b\r\n'],
      ['the padding of a boundary', parts(), MULTIPART_TYPE, '--B', ' '.repeat(100)],
    ])('for %s', async (_, extractor, type, start, filler) => {
      const body = endless(start, filler)
      expect(await answer(extractor, post(type, body.stream, headers))).toMatchObject({ status: 413 })
      expect(body.sent).toBeLessThan(17_000)
    })
  })

  it.each([
    [anyJson(), JSON_TYPE, MIB],
    [anyField(), MULTIPART_TYPE, 32 * MIB],
    [parts(), MULTIPART_TYPE, 1024 * MIB],
  ])('refuses a declared length past it with nothing read (%#)', async (extractor, type, limit) => {
    const body = endless('x', 'x')
    const { issue } = await answer(extractor, post(type, body.stream, { 'content-length': `${limit + 1}` }))
    expect([issue.detail, body.sent]).toEqual([`Expected a body of at most ${limit} bytes (maxBytes).`, 0])
  })

  it('names the field of a file that is too large', async () => {
    expect((await answer(anyField({ maxFileBytes: 0 }), oneFile(1))).issue.name).toBe('f')
  })

  it('holds for each extractor that shares a body, and wins over 400', async () => {
    const shared = bean({ q: query('q', v.string()), loose: text(), tight: bytes({ maxBytes: 2 }) })
    expect(await answer(shared, post(undefined, 'abc'))).toMatchObject({ status: 413 })
  })

  it.each([Number.NaN, -1, '1mb', null])('throws at declaration as %s', (limit) => {
    expect(() => json(Any, { maxBytes: limit })).toThrow('maxBytes must be a number')
    expect(() => parts({ maxFileBytes: limit })).toThrow('maxFileBytes must be a number')
  })
})

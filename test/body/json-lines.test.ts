import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { bytes, handler, jsonLines, maybe, messages } from 'reqbind'
import * as zod from 'reqbind/zod'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { get, outcome, post, problemOf, refused } from '../binding.js'
import { holds, textFrom } from '../properties/holds.js'
import { cutEvery, endless, JSON_TYPE, LINES_TYPE, linesOf, streamOf } from './bodies.js'

const Row = v.object({ n: v.number() })
const utf16 = (text) => Buffer.from(text, 'utf16le')
const read = async (extractor, body, type = LINES_TYPE, headers = {}) =>
  linesOf(await outcome(extractor, post(type, body, headers)))

describe.each([
  ['valibot', jsonLines(v.object({ n: v.number(), at: v.optional(v.date()) }))],
  ['async valibot', jsonLines(v.objectAsync({ n: v.number(), at: v.optional(v.date()) }))],
  ['zod', zod.jsonLines(z.object({ n: z.number(), at: z.date().optional() }))],
])('%s', (_, rows) => {
  test.each([
    ['', []],
    ['1', ['1 invalid']],
    ['{"n":1}\n{"n":2}\n', [{ n: 1 }, { n: 2 }]],
    ['\ufeff{"n":1}\r\n \t\r\n{"n":"2"}\n{\n\ufeff{"n":5,"x":0}', [{ n: 1 }, '3[n] invalid', '4 invalid', { n: 5 }]],
    ['\ufeff\n\n{}', ['3[n] missing']],
    ['{"n":1,"at":"1970-01-01"}', [{ n: 1, at: new Date(0) }]],
    ['{"n":9007199254740993}\n[]\nnull', ['1[n] invalid', '2 invalid', '3 invalid']],
    [`${'['.repeat(65)}\n{"n":2}`, ['1 too_large', { n: 2 }]],
    [Buffer.from('{"n":1,"x":"\xe9"}\n{"n":2}', 'latin1'), ['1 invalid', { n: 2 }]],
    [utf16('\ufeff{"n":1,"x":"\u0a0a\u0100\u0a00"}\r\n\r\n{}'), [{ n: 1 }, '3[n] missing']],
    [utf16('{"n":1,"x":"\u0100\u0a0a"}\n{"n":2}\n').swap16(), [{ n: 1 }, { n: 2 }]],
    [utf16('{"n":1}\n{"n":2}').subarray(0, -1), [{ n: 1 }, '2 invalid']],
  ])('reads %j, whole and byte by byte', async (body, expected) => {
    expect(await read(rows, body)).toEqual(expected)
    expect(await read(rows, streamOf(cutEvery(1, Buffer.from(body))))).toEqual(expected)
  })
})

test('agrees with split and JSON.parse, wherever the chunks are cut', () =>
  holds(
    [
      textFrom(['\n', '\n', '\r\n', ' ', '1', '"é😀"', '[', ']', '{"a":[1,2,3,4]}'], 20),
      fc.integer({ min: 1, max: 12 }),
    ],
    async (text, size) => {
      const expected = text.split('\n').flatMap((line, at) => {
        try {
          return line.trim() ? [JSON.parse(line)] : []
        } catch {
          return `${at + 1} invalid`
        }
      })
      for (const body of [Buffer.from(text), utf16(`\ufeff${text}`)]) {
        expect(await read(jsonLines(v.unknown()), streamOf(cutEvery(size, body)))).toEqual(expected)
      }
    },
    100,
  ))

test.each([
  ['application/jsonl', {}, '"é"', {}],
  [`${LINES_TYPE}; charset=latin1`, {}, Buffer.from('"é"', 'latin1'), {}],
  ['text/plain', { type: 'text/plain' }, '"é"', {}],
  [LINES_TYPE, {}, gzipSync('"é"\n'), { 'content-encoding': 'gzip' }],
])('takes %s %j', async (type, options, body, headers) => {
  expect(await read(jsonLines(v.string(), options), body, type, headers)).toEqual(['é'])
})

test.each([
  [post(JSON_TYPE, '{}'), refused(415, 'body  invalid')],
  [post(`${LINES_TYPE}; charset=nope`, '{}'), refused(415, 'body  invalid')],
  [post(LINES_TYPE, '{}', { 'content-encoding': 'br' }), refused(415, 'body  invalid')],
  [post(LINES_TYPE, '{}', { 'content-length': `${2 ** 30 + 1}` }), refused(413, 'body  too_large')],
])('what the headers tell is refused before the handler runs (%#)', async (request, expected) => {
  expect(await outcome(jsonLines(Row), request)).toEqual(expected)
})

async function* cutShort() {
  yield '{"n":1}\n{"n":2}'
  throw new Error('The client has left.')
}

test.each([
  ['a long line', { maxLineBytes: 7 }, () => '{"n":1}\n\n{"n":22}\n', 413, '3', 'maxLineBytes'],
  ['an endless line', {}, () => endless('{"n":1}\n', ' '.repeat(65_536)).stream, 413, '2', 'maxLineBytes'],
  ['a long body', { maxBytes: 15 }, () => '{"n":1}\n{"n":2}\n', 413, '', 'maxBytes'],
  ['a lost connection', {}, () => streamOf(cutShort()), 400, '', 'cut short'],
])(
  '%s ends the loop after the whole lines, even if the handler swallows it',
  async (_, options, body, status, name, cause) => {
    const seen = []
    const handle = handler({ rows: jsonLines(Row, options) }, async ({ rows }) => {
      try {
        for await (const row of rows) seen.push(row.value)
      } catch (error) {
        seen.push(error.problem.status)
      }
      return new Response()
    })
    const response = await handle(post(LINES_TYPE, body()))
    expect([response.status, seen]).toEqual([status, [{ n: 1 }, status]])
    expect((await response.json()).errors).toMatchObject([{ name, detail: expect.stringContaining(cause) }])
  },
)

test('reads no further than the loop asks', async () => {
  const upload = endless('', '{"n":1}\n')
  for await (const _ of await outcome(jsonLines(Row), post(LINES_TYPE, upload.stream))) break
  expect(upload.sent).toBe(8)
})

test('a bad line is a problem that the handler can return', async () => {
  const handle = handler({ rows: jsonLines(Row, { status: 422 }) }, async ({ rows }) => {
    for await (const row of rows) if (row.isErr()) return row.error
    return new Response()
  })
  const response = await handle(post(LINES_TYPE, '{"n":1}\n{"n":"x"}'))
  expect([response.status, (await response.json()).errors]).toEqual([
    422,
    [{ in: 'body', name: '2[n]', code: 'invalid', detail: 'Expected a number.', pointer: '/n' }],
  ])
})

test('a bad line says what a line must be, and code can read its rule', async () => {
  const issues = []
  for await (const { error } of await outcome(jsonLines(Row), post(LINES_TYPE, '{"n":1},\n{"n":"x"}')))
    issues.push(...error.errors)
  expect(issues[0].detail).toContain('with no comma after it')
  expect([issues[1].path, issues[1].rule]).toEqual([['2', 'n'], { name: 'type', value: 'number' }])
})

test('messages rewords a bad line, and a fault that ends the loop', async () => {
  const spec = { words: messages({}, ({ code }) => `Ach: ${code}`), rows: jsonLines(Row, { maxLineBytes: 4 }) }
  const seen = []
  const handle = handler(spec, async ({ rows }) => {
    for await (const { error } of rows) seen.push(error.errors[0].detail)
  })
  const { errors } = await (await handle(post(LINES_TYPE, '{}\n{"n":1}'))).json()
  expect([...seen, errors[0].detail]).toEqual(['Ach: missing', 'Ach: too_large'])
})

test('stands beside bytes, and under maybe', async () => {
  const handle = handler({ raw: bytes(), rows: jsonLines(Row) }, async ({ raw, rows }) =>
    Response.json([raw.length, await linesOf(rows)]),
  )
  expect(await (await handle(post(LINES_TYPE, '{"n":1}'))).json()).toEqual([7, [{ n: 1 }]])
  expect(await outcome(maybe(jsonLines(Row)), get('/'))).toBeUndefined()
  expect((await problemOf(jsonLines(Row), get('/'))).detail).toContain('application/x-ndjson or application/jsonl')
})

test('a mistake throws at declaration', () => {
  expect(() => jsonLines(v.object({ scan: v.file() }))).toThrow('jsonLines() cannot read v.file() for "scan"')
  expect(() => jsonLines(Row, { maxLineBytes: '1mb' })).toThrow('maxLineBytes')
})

// What the text of one source may expand to in all, and what does not count.

import { form, json, query, submission } from 'reqbind'
import * as zod from 'reqbind/zod'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { bad, outcome, post, problemOf, refused } from '../binding.js'
import { FORM_TYPE, field, JSON_TYPE, multipart, part } from '../body/bodies.js'
import { Tree } from '../fuzz/schemas.js'
import { Tree as ZodTree } from '../fuzz/zod-schemas.js'

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index))
const deepKeys = (name, count) => times(count, (at) => `${name}.k${at}${'.b'.repeat(49)}=1`).join('&')
const asForm = (text) => post(FORM_TYPE, text)

test('the keys of all declared parameters count together, and undeclared ones not at all', async () => {
  const sent = `${deepKeys('a', 800)}&${deepKeys('b', 800)}`
  const both = v.object({ a: v.unknown(), b: v.unknown() })
  expect(Object.keys(await outcome(form('a', v.unknown()), asForm(sent)))).toHaveLength(800)
  expect(await outcome(form(both), asForm(sent))).toEqual(bad('body b too_large'))
  expect(await outcome(query(both), `/?${sent}`)).toEqual(bad('query b too_large'))
  expect(await outcome(form(both, { maxItems: 20_000 }), asForm(sent))).toHaveProperty('b.k799')
})

test.each([form('a', Tree), zod.form('a', ZodTree)])('a recursive union takes fewer levels (%#)', async (extractor) => {
  expect(await outcome(extractor, asForm(deepKeys('a', 2)))).toHaveProperty('k1.b.b')
  expect(await outcome(extractor, asForm(deepKeys('a', 200)))).toEqual(bad('body a too_large'))
})

test.each([json(Tree), zod.json(ZodTree)])(
  'JSON for a recursive schema has a limit of its own (%#)',
  async (extractor) => {
    const request = () => post(JSON_TYPE, `[${times(10, () => `[${times(8000, () => '[]')}]`)}]`)
    expect((await problemOf(extractor, request())).errors[0].detail).toBe(
      'Expected at most 75000 lists and objects (maxItems).',
    )
    expect(await outcome(json(v.unknown()), request())).toHaveLength(10)
  },
)

test('JSON in a part counts, and plain text does not', async () => {
  const sent = () => multipart(field('a', `{"b":[${times(10, () => `[${times(8000, () => '{}')}]`)}]}`))
  expect(await outcome(form('a', v.looseObject({})), sent())).toEqual(bad('body a too_large'))
  expect(await outcome(form('a', v.array(v.string())), sent())).toHaveLength(1)
})

test('a key that is too deep fails only the parameter that reads it', async () => {
  const name = `b${'.'.repeat(16_000)}`
  const requests = [
    () => asForm(`a=x&${name}=1`),
    () => multipart(field('a', 'x'), field(name, '1')),
    () => post(JSON_TYPE, JSON.stringify({ a: 'x', [name]: { c: 1, d: [] } })),
  ]
  for (const request of requests) {
    expect((await outcome(submission(v.object({ a: v.string() })), request())).value).toEqual({ a: 'x' })
    expect(await outcome(submission(v.object({ b: v.unknown() })), request())).toEqual(bad('body b too_large'))
  }
})

test.each([
  ['a bean', (schema) => form(v.lazy(({ a } = {}) => v.object({ a: schema(a) })))],
  ['an entry', (schema) => form(v.object({ a: v.lazy((a) => schema(a)) }))],
])('the getter of %s sees all of a large input', async (_, extractorOf) => {
  const schema = (a) => (a?.k299?.b ? v.never() : v.unknown())
  expect(await outcome(extractorOf(schema), asForm(deepKeys('a', 299)))).toHaveProperty('a.k298')
  expect(await outcome(extractorOf(schema), asForm(deepKeys('a', 300)))).toHaveProperty('status', 400)
})

test('a raised maxDepth reads a deeper key', async () => {
  const value = await outcome(form('a', v.unknown(), { maxDepth: 100 }), asForm(`a${'[b]'.repeat(100)}=x`))
  expect(value).toHaveProperty(Array(100).fill('b'), 'x')
})

test('the headers of all parts hold only so many parameters', async () => {
  const sent = (count) => multipart(field('a', 'x'), ...times(count, () => part(`name=b${';b=1'.repeat(4000)}`)))
  expect(await outcome(form('a', v.string()), sent(2))).toBe('x')
  expect(await outcome(form('a', v.string()), sent(33))).toEqual(refused(413, 'body  too_large'))
})

test.each([
  ['name=a', Buffer.from('x\r\r\ny\r\n\r'), []],
  ['name=a', Buffer.from('x\r\r\ny\r\n\r', 'utf16le'), ['Content-Type: text/plain; charset=utf-16le']],
  ['name=a', JSON.stringify('x\r\r\ny\r\n\r'), ['Content-Type: application/json']],
])('each CRLF of a part becomes LF once (%#)', async (disposition, content, headers) => {
  const { value, sent } = await outcome(
    submission(v.object({ a: v.string() })),
    multipart(part(disposition, content, ...headers)),
  )
  expect([value.a, sent.a]).toEqual(['x\r\ny\n\r', 'x\r\ny\n\r'])
})

import { isUtf8 } from 'node:buffer'
import fc from 'fast-check'
import { query } from 'reqbind'
import * as v from 'valibot'
import { expect, it } from 'vitest'
import { concat } from '../../src/body/bytes.js'
import { parseMediaType } from '../../src/body/media-type.js'
import { parseJson } from '../../src/decoding/wire/json-document.js'
import { percentDecode } from '../../src/sources/syntax.js'
import { pathSegments } from '../../src/sources/url.js'
import { bad, get, outcome } from '../binding.js'
import { holds, textFrom } from './holds.js'

const childrenOf = (value) => (value && typeof value === 'object' ? Object.values(value) : undefined)
const depthOf = (value) => (childrenOf(value) ? 1 + Math.max(0, ...childrenOf(value).map(depthOf)) : 0)
const widthOf = (value) => Math.max(Array.isArray(value) ? value.length : 0, ...(childrenOf(value) ?? []).map(widthOf))

const TRICKY = textFrom([...'[]{},"\\a'], 4)
const { document } = fc.letrec((tie) => ({
  document: fc.oneof(
    { maxDepth: 5 },
    fc.oneof(fc.nat(9), TRICKY),
    fc.array(tie('document'), { maxLength: 4 }),
    fc.dictionary(TRICKY, tie('document'), { maxKeys: 3, noNullPrototype: true }),
  ),
}))

it('the checks on JSON text agree with a measure of the parsed value', () => {
  // A limit near the true size finds slips by one, and a wide one lets the quick check decide.
  const slack = fc.constantFrom(-1, 0, 1, 1000)
  return holds(
    [document, slack, slack],
    (value, deeper, wider) => {
      const limits = { maxDepth: Math.max(0, depthOf(value) + deeper), maxItems: Math.max(1, widthOf(value) + wider) }
      const parsed = parseJson(JSON.stringify(value), limits)
      if (depthOf(value) > limits.maxDepth || widthOf(value) > limits.maxItems) expect(parsed.code).toBe('too_large')
      else expect(parsed).toEqual(value)
    },
    1500,
  )
})

it('percent-decoding agrees with decoding byte by byte', () =>
  holds(
    [textFrom([...'%a2Cé', '%25', '%C3', '%a9', '%E2%82', '%AC', '%ED%A0%80', '%EF%BB%BF', '%C0%80'], 6)],
    (raw) => {
      const pieces = raw.split(/(%[\da-f]{2})/i)
      const bytes = Buffer.concat(
        pieces.map((piece, at) => (at % 2 ? Buffer.from(piece.slice(1), 'hex') : Buffer.from(piece))),
      )
      expect(percentDecode(raw)).toBe(isUtf8(bytes) ? bytes.toString() : undefined)
    },
    1000,
  ))

it('a plain key binds as its escaped spelling does', () => {
  const pairs = fc.array(fc.tuple(textFrom([...'aab0.[]', '[]', '[0]'], 4), fc.nat(9)), { maxLength: 4 })
  const escapeAll = (key) => Buffer.from(key).toString('hex').replace(/../g, '%$&')
  const everything = query(v.record(v.string(), v.unknown()))
  return holds([pairs], async (sent) => {
    const bind = (spell) => outcome(everything, `/?${sent.map(([key, value]) => `${spell(key)}=${value}`).join('&')}`)
    expect(await bind(String)).toEqual(await bind(escapeAll))
  })
})

it("the check on a key's length agrees with a count of its steps", () =>
  holds([fc.array(fc.constantFrom('.', '.b', '[]', '[b]'), { maxLength: 8 }), fc.nat(8)], async (steps, maxDepth) => {
    const bound = await outcome(
      query(
        'a',
        v.pipe(
          v.unknown(),
          v.transform(() => 'ok'),
        ),
        { maxDepth },
      ),
      `/?a${steps.join('')}=1`,
    )
    expect(bound).toEqual(steps.length > maxDepth ? bad('query a too_large') : 'ok')
  }))

it('slicing a URL agrees with parsing it', () =>
  holds([textFrom([...'//a?#;. é\\', '%2F', '//'])], (rest) => {
    const { url } = get(`/${rest}`)
    expect(pathSegments(url)).toEqual(new URL(url).pathname.slice(1).split('/'))
  }))

it('a media type is the same with parameters and without', () =>
  holds([textFrom([...'aB/+ \t="'])], (type) => {
    expect(parseMediaType(type).value).toBe(parseMediaType(`${type};a=b`).value)
  }))

it('joining chunks agrees with copying them', () =>
  holds([fc.array(fc.tuple(fc.uint8Array(), fc.nat(1)), { maxLength: 3 })], (pieces) => {
    const chunks = pieces.map(([bytes, from]) => bytes.subarray(from))
    expect(new Uint8Array(concat(chunks).buffer)).toEqual(new Uint8Array(Buffer.concat(chunks)))
  }))

import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { bytes, extract, form, json, parts, text } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { arrive } from '../../src/binding/exchange.js'
import { post } from '../binding.js'
import { FORM_TYPE, field, file, JSON_TYPE, MULTIPART_TYPE, multipartBody, plain, streamOf } from '../body/bodies.js'
import { holds, textFrom } from './holds.js'

/** All that a handler could see, up to and with any fault. */
async function observe(extractor, request) {
  const result = await extract({ value: extractor }, request)
  if (result.isErr()) return result.error
  if (extractor.kind !== 'parts') return plain(result.value.value)
  const seen = []
  try {
    for await (const { name, filename, stream } of result.value.value) {
      seen.push(name, filename)
      for await (const chunk of stream) seen.push(...chunk)
      seen.push('ended')
    }
  } catch (error) {
    seen.push(error.problem ?? expect.unreachable(error))
  }
  return seen
}

function* cut(body, sizes) {
  for (let at = 0, turn = 0; at < body.length; turn++) yield body.subarray(at, (at += sizes[turn % sizes.length]))
}

const SIZES = fc
  .array(fc.nat(9), { maxLength: 5 })
  .chain((some) => fc.integer({ min: 1, max: 90 }).map((last) => [...some, last]))
const LIMITS = fc.record({ maxBytes: fc.nat(250), maxFileBytes: fc.nat(12), maxParts: fc.nat(3) }, { requiredKeys: [] })

/** Half of these bodies are whole, and the rest have lost a stretch. */
const sometimesBroken = (bodies) =>
  fc.tuple(bodies, fc.boolean(), fc.nat(), fc.nat(20)).map(([sent, isBroken, place, length]) => {
    const body = Buffer.from(sent)
    const at = place % (body.length + 1)
    return isBroken ? Buffer.concat([body.subarray(0, at), body.subarray(at + length)]) : body
  })

const CONTENT = textFrom([...'x\r\n-Bé', '\r\n', '\r\n-', '\r\n--', '--B'], 8)
const UPLOADS = fc
  .array(fc.tuple(fc.constantFrom(field, file), fc.constantFrom('a', 'é'), CONTENT), { maxLength: 4 })
  .map((each) => multipartBody(...each.map(([make, name, content]) => make(name, content))))
const DOCUMENTS = fc
  .tuple(fc.json({ stringUnit: 'grapheme', maxDepth: 2 }), fc.constantFrom('utf8', 'utf16le'))
  .map(([document, encoding]) => Buffer.from(`\uFEFF${document}`, encoding))
const PAIRS = textFrom([...'a=&é😀+', '%C3%A9'], 30)
const anyForm = (limits) => form(v.unknown(), limits)

describe.each([
  ['json', (limits) => json(v.unknown(), limits), JSON_TYPE, DOCUMENTS],
  ['text', text, 'text/plain', DOCUMENTS],
  ['bytes', bytes, 'text/plain', PAIRS],
  ['a urlencoded form', anyForm, FORM_TYPE, PAIRS],
  ['a multipart form', anyForm, MULTIPART_TYPE, UPLOADS],
  ['parts', parts, MULTIPART_TYPE, UPLOADS],
])('%s gives the same result', (_, make, type, bodies) => {
  const inputs = [sometimesBroken(bodies), LIMITS, SIZES]

  it('however the body is cut', () =>
    holds(inputs, async (body, limits, sizes) => {
      const whole = await observe(make(limits), post(type, body))
      expect(await observe(make(limits), post(type, streamOf(cut(body, sizes))))).toEqual(whole)
    }))

  it('in gzip, however that is cut', () =>
    holds(
      inputs,
      async (body, limits, sizes) => {
        const packed = post(type, streamOf(cut(gzipSync(body), sizes)), { 'content-encoding': 'gzip' })
        expect(await observe(make(limits), packed)).toEqual(await observe(make(limits), post(type, body)))
      },
      30,
    ))

  it('on the fast path for a trusted length', () =>
    holds(
      inputs,
      async (body) => {
        const framed = post(type, body, { 'content-length': `${body.length}` })
        arrive(framed, undefined, undefined)
        expect(await observe(make(), framed)).toEqual(await observe(make(), post(type, body)))
      },
      60,
    ))
})

it('joins thousands of small chunks without loss', () =>
  holds(
    [fc.uint8Array({ minLength: 8000, maxLength: 12_000 })],
    async (body) => {
      expect(Buffer.compare(await observe(bytes(), post(undefined, streamOf(cut(body, [1, 0, 2])))), body)).toBe(0)
    },
    3,
  ))

import fc from 'fast-check'
import { basic, bearer, form, handler, json, pageLinks, query } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { get, post } from '../binding.js'
import { FORM_TYPE, JSON_TYPE, multipart, part } from '../body/bodies.js'
import { holds, textFrom } from './holds.js'

const PIECES = [...'a<>"\'\\,;&=#%/~ \0\x7fé😀\u2028', '\r\n', '%0D%0A', '</script>', '>; rel="next"', '$&']
const SHORT = textFrom(PIECES, 6).map((text) => `k${text}`)
const TEXTS = fc.oneof(
  SHORT,
  SHORT.map((text) => text.repeat(Math.ceil(1200 / text.length))),
)

const answer = (extractor, request) => handler({ value: extractor }, () => new Response())(request)
const starred = (name, ...headers) =>
  multipart(part(`name*=utf-8''${encodeURIComponent(name).replaceAll("'", '%27')}; filename=a`, 'xx', ...headers))
const pair = (key) => new URLSearchParams([[key, 'x']])
const Closed = v.strictObject({})

describe("a client's key in a problem", () => {
  it.each([
    ['unknown in a query', query(Closed), (key) => get(`/?${pair(key)}`)],
    ['unknown in a form', form(Closed), (key) => post(FORM_TYPE, `${pair(key)}`)],
    ['unknown in JSON', json(Closed), (key) => post(JSON_TYPE, JSON.stringify({ [key]: 1 }))],
    ['unknown in multipart', form(Closed), starred],
    ['of a record', query(v.record(v.string(), v.number())), (key) => get(`/?${pair(key)}`)],
    ['of a file that is too large', form('f', v.file(), { maxFileBytes: 1 }), starred],
    ['of an encoded part', form('f', v.file()), (key) => starred(key, 'Content-Transfer-Encoding: base64')],
    ['of a misplaced file', form('upload', v.file()), starred],
  ])('stays short text: %s', (_, extractor, request) =>
    holds(
      [TEXTS],
      async (key) => {
        const response = await answer(extractor, request(key))
        expect([...response.headers]).toEqual([['content-type', 'application/problem+json']])
        const { errors } = await response.json()
        expect(errors).toHaveLength(1)
        const [{ name, detail, pointer = '' }] = errors
        expect(name + detail).toContain(key.slice(0, 63).replace(/[\ud800-\udbff]$/, ''))
        for (const text of [name, detail, pointer]) {
          expect(text.length).toBeLessThan(200)
          expect(text.isWellFormed()).toBe(true)
        }
      },
      60,
    ),
  )

  it('is bounded however deep it lies', async () => {
    const Tree = v.record(
      v.string(),
      v.lazy(() => Tree),
    )
    const body = `${`{"${'/'.repeat(1000)}":`.repeat(60)}1${'}'.repeat(60)}`
    const [{ name, pointer }] = (await (await answer(json(Tree), post(JSON_TYPE, body))).json()).errors
    expect(name.length).toBeLessThanOrEqual(513)
    expect(pointer.length).toBeLessThanOrEqual(513)
  })
})

describe("a client's text in a header", () => {
  it('stays inside the links of Link, which is bounded', () =>
    holds([TEXTS], (text) => {
      const request = get(`/${encodeURIComponent(text)}?q=${text}`)
      const header = pageLinks(request, { offset: 10, limit: 10 }, 100)
      expect(header.length).toBeLessThanOrEqual(8000)
      if (!header && text.length > 100) return
      const links = header.split(', ').map((link) => /^<([!#-;=?-~]*)>; rel="(\w+)"$/.exec(link))
      expect(links.map((link) => link?.[2])).toEqual(['first', 'prev', 'next', 'last'])
      const [sent, linked] = [new URL(request.url), new URL(links[0][1], request.url)]
      expect([linked.origin, linked.pathname]).toEqual([sent.origin, sent.pathname])
      expect(linked.searchParams.get('q')).toBe(sent.searchParams.get('q'))
    }))

  it.each([
    ['Bearer', bearer(), 'Bearer realm="api"'],
    ['Basic', basic(), 'Basic realm="api", charset="UTF-8"'],
  ])('never reaches the challenge of %s', (scheme, extractor, challenge) =>
    holds(
      [TEXTS],
      async (text) => {
        const authorization = `${scheme} a ${text.replace(/[^ -\xff]/g, '')}`
        expect((await answer(extractor, get('/', { authorization }))).headers.get('www-authenticate')).toBe(challenge)
      },
      60,
    ),
  )
})

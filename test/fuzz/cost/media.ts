// For each media type: how large a request may be, how one is sent, and a full ordinary one to compare with.

import { cookie, form, header, json, jsonLines, matrix, path, query, text } from 'reqbind'
import * as v from 'valibot'
import { get, post } from '../../binding.js'
import { cutEvery, FORM_TYPE, JSON_TYPE, LINES_TYPE, MULTIPART_TYPE, streamOf } from '../../body/bodies.js'

export const NEGOTIATED = ['accept', 'accept-language', 'if-none-match', 'if-modified-since']

const MIB = 1 << 20
/** reqbind leaves the size of a request's head to the server. This is what Node and workerd allow. */
const HEAD = 16_384

/** The bytes are made beforehand, and arrive in chunks as they do from a socket. */
const posting = (type) => (input) => {
  const bytes = Buffer.from(input, 'latin1')
  return () => post(type, streamOf(cutEvery(65_536, bytes)))
}
const getting = (make) => (input) => () => make(input)
const inHeader = (input) => input.replace(/[\0\r\n]/g, '')
const inPath = (input) => input.replace(/[/\\?#]/g, encodeURIComponent)

export const partOf = (disposition, content) =>
  `--B\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n`

const Row = v.object({ sku: v.string(), title: v.string(), quantity: v.number(), due: v.date() })
const Rows = v.array(Row)
const ROW = '{"sku":"SKU-№","title":"Red walking shoes, size 42","quantity":2,"due":"2030-01-31T10:00:00Z"}'
const rowPairs = (separator, title) =>
  ['sku]=SKU-№', `title]=${title}`, 'quantity]=2', 'due]=2030-01-31T10%3A00%3A00Z']
    .map((pair) => `a[№][${pair}${separator}`)
    .join('')
const Words = v.array(v.string())

export const MEDIA = {
  query: {
    size: HEAD,
    request: getting((input) => get(`/?${input}`)),
    ordinary: { extractor: query('a', Rows), template: `⟦${rowPairs('&', 'Red+shoes')}⟧` },
  },
  matrix: {
    size: HEAD,
    request: getting((input) => get(`/x;${inPath(input.replaceAll('&', ';'))}`)),
    ordinary: { extractor: matrix('a', Rows), template: `⟦${rowPairs('&', 'Red%20shoes')}⟧` },
  },
  path: {
    size: HEAD,
    request: getting((input) => get(`/${inPath(input)}`)),
    route: { path: '/:a' },
    ordinary: { extractor: path('a', Words), template: '⟦id%20№,⟧x' },
  },
  header: {
    size: HEAD,
    request: getting((input) =>
      get('/', Object.fromEntries(['a', ...NEGOTIATED].map((name) => [name, inHeader(input)]))),
    ),
    ordinary: { extractor: header('a', Words), template: '⟦"v№", ⟧x' },
  },
  cookie: {
    size: HEAD,
    request: getting((input) => get('/', { cookie: inHeader(input) })),
    ordinary: { extractor: cookie(v.record(v.string(), v.string())), template: '⟦c№=a%20b; ⟧a=1' },
  },
  urlencoded: {
    size: MIB,
    request: posting(FORM_TYPE),
    ordinary: {
      extractor: form('a', Rows),
      template: `⟦${rowPairs('&', '⟨Red+shoes%2C+size+42.+⟩')}⟧`,
      inner: 14,
      most: 2500,
    },
  },
  multipart: {
    size: 32 * MIB,
    request: posting(MULTIPART_TYPE),
    ordinary: {
      extractor: form('a', v.array(v.object({ title: v.string(), scan: v.file() }))),
      template: `⟦${partOf('name="a[№][title]"', 'Red shoes')}${partOf('name="a[№][scan]"; filename="№.txt"', '⟨Red shoes, size 42.\r\n⟩')}⟧--B--`,
      inner: 3180,
      most: 500,
    },
  },
  json: {
    size: MIB,
    request: posting(JSON_TYPE),
    ordinary: { extractor: json(Rows), template: `[⟦${ROW},⟧${ROW}]`, most: 9999 },
  },
  // A stream has no full size, and its cost is in proportion to its length.
  lines: { size: MIB, request: posting(LINES_TYPE), ordinary: { extractor: jsonLines(Row), template: `⟦${ROW}\n⟧` } },
  text: {
    size: MIB,
    request: posting('text/plain'),
    ordinary: {
      extractor: text(Words, { separator: '\n' }),
      template: '⟦⟨Red shoes \xe2\x82\xac 4. ⟩\n⟧',
      inner: 6,
      most: 9999,
    },
  },
}

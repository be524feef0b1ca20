// For each parser: samples and tokens to make inputs from, the request that carries one, and who reads it.

import { gzipSync } from 'node:zlib'
import {
  accepts,
  attempt,
  basic,
  bean,
  bearer,
  body,
  cookie,
  cursor,
  firstOf,
  form,
  header,
  json,
  jsonLines,
  language,
  matrix,
  maybe,
  parameter,
  parts,
  path,
  preconditions,
  provide,
  query,
  secret,
  sort,
  submission,
  text,
} from 'reqbind'
import * as standard from 'reqbind/standard'
import * as zod from 'reqbind/zod'
import * as v from 'valibot'
import { get, post } from '../binding.js'
import {
  cutEvery,
  FORM_TYPE,
  field,
  file,
  JSON_TYPE,
  LINES_TYPE,
  MULTIPART_TYPE,
  multipartBody,
  part,
  streamOf,
} from '../body/bodies.js'
import { NEGOTIATED } from './cost/media.js'
import { BEANS, extractorsOf, VALUES } from './schemas.js'
import { STANDARD_VALUES } from './standard-schemas.js'
import { ZOD_VALUES } from './zod-schemas.js'

const words = (list) => list.split(' ')
const toBytes = (input) => Buffer.from(input, 'latin1')
const toInput = (bytes) => bytes.toString('latin1')
const inHeader = (input) => input.replace(/[\0\r\n]/g, '')
const inPath = (input) => input.replace(/[/\\?#]/g, encodeURIComponent)

const TEXT = [
  ...words('% %2 %2C %00 %C3 %A9 %E2%82%AC %ED%A0%80 %5B %5D %3B + , | = & ; " \\ \xe9 0 9 - . e x a'),
  ' ',
  ', ',
]
const KEYS = words(
  '[ ] [] [0] [b] [c] [and] [4294967296] [-1] . .b .0 = & &a &a[ a __proto__ [__proto__] [constructor] [prototype] [toString] [length]',
)
const JSON_TOKENS = [
  ...words(
    '[ ] { } [] {} , : " \\ \\" \\ud800 "b": {"b": {"and":[ {"__proto__": "constructor" null 0, 9 1e999 - \xef\xbb\xbf \xff\xfe \0',
  ),
  ' ',
]
const HEAD = [...words('; = " \\ \\" \' * % , / a ;a= ;a=" "; ;charset= utf-16 latin1 ;boundary= +json'), ' ', '\t']
const LISTS = [
  '1',
  'true',
  'x,y',
  '1,2,3',
  'b,1,c,2',
  'b=1,c=2',
  '{"b":1}',
  '[[1],[2]]',
  '["x",null]',
  '[]',
  '2024-05-01',
  '%C3%A9+x',
]
const DOCUMENTS = [
  '[1,[2,[3]]]',
  '{"b":1,"c":[{"b":"x"}]}',
  '{"and":[{"and":[{"b":1}]}]}',
  '{"__proto__":{"b":1}}',
  '"12"',
]
const UPLOADS = [
  multipartBody(field('a', '1,2'), field('a', 'x')),
  multipartBody(field('a[b]', '1'), file('a[c][0]', 'x\r\n--')),
  multipartBody(file('a', 'x', 'C:\\é.txt')),
  multipartBody(part("name=a; filename*=utf-8''%C3%A9", '{"b":1}', 'Content-Type: application/json; charset=utf-8')),
]
const uploadReaders = [...extractorsOf(form, [...VALUES, v.file(), v.array(v.file())]), ...Array(30).fill(parts())]

const FORMS = [...VALUES.map((a) => v.object({ a, b: v.optional(secret(v.string())) })), ...BEANS]

const listedIn = ({ headers }) => headers.get('accept')?.split(';')

export const TARGETS = {
  query: {
    samples: [...LISTS.map((value) => `a=${value}`), 'a=1&a=2&b', 'a', 'sort=-a,b:desc'],
    tokens: [...TEXT, ...JSON_TOKENS, '&a=', '#', '?'],
    request: (input) => get(`/?${input}`),
    extractors: [...extractorsOf(query), sort(['a', 'b'])],
  },
  keys: {
    samples: ['a[]=1&a[]=2', 'a[1]=1&a[0]=2', 'a[c][0][b]=x&a.b=1', 'a[][b]=1&a[][b]=2', 'a[and][0][and][0][b]=1'],
    tokens: [...KEYS, ...KEYS, ...TEXT],
    request: (input) => post(FORM_TYPE, toBytes(input)),
    extractors: extractorsOf(form),
  },
  dates: {
    samples: [
      ...words(
        '2024-05-01T10:00:00.123+02:00 2016-12-31T23:59:60Z 0000-01-01 9999-12-31T23:59 2024-03-31T02:30 1.7e12',
      ),
      ...['Sun, 06 Nov 1994 08:49:37 GMT', 'Sunday, 06-Nov-94 08:49:37 GMT', 'Sun Nov  6 08:49:37 1994'],
    ],
    tokens: [...words('0 9 00 24 60 - : . T Z + , e Feb GMT 8640000000000001'), ' '],
    request: (input) => get(`/?a=${encodeURIComponent(input)}`),
    extractors: [{}, { zone: 'Europe/Berlin' }, { zone: 'Pacific/Apia', epoch: 's' }, { epoch: 'ms' }].flatMap(
      (options) => [query('a', v.date(), options), query('a', v.array(v.date()), options)],
    ),
  },
  cookies: {
    samples: [...LISTS.map((value) => `b=1; a=${value}`), 'a="x"; a=2; c'],
    tokens: [...TEXT, ...KEYS, '; ', '; a='],
    request: (input) => get('/', { cookie: inHeader(input) }),
    extractors: extractorsOf(cookie),
  },
  headers: {
    samples: [...LISTS, '"x,\\"y", W/"z"', 'Sun, 06 Nov 1994 08:49:37 GMT, 2024-05-01', 'Bearer a.b', 'Basic YTpi'],
    tokens: [...TEXT, ...JSON_TOKENS],
    request: (input) => get('/', { a: inHeader(input), authorization: inHeader(input) }),
    extractors: [...extractorsOf(header), ...Array(8).fill([bearer(), basic()]).flat()],
  },
  paths: {
    samples: [...LISTS, 'x;b=1', 'a%2Fb/c'],
    tokens: [...TEXT, '/', '..', '%2e', '?'],
    request: (input) => get(`/x/${input}`),
    route: { path: '/x/:a/*' },
    extractors: extractorsOf(path),
  },
  matrix: {
    samples: [...LISTS.map((value) => `;a=${value}`), ';a=1;a=2;b', ';a[b]=1;a[c][0][b]=x'],
    tokens: [...TEXT, ...KEYS, ';a='],
    request: (input) => get(`/x${inPath(input)}`),
    extractors: extractorsOf(matrix),
  },
  'media types': {
    samples: [`${JSON_TYPE}; charset="utf-8"`, `${FORM_TYPE};charset=shift_jis`, MULTIPART_TYPE, 'a/b+json; c="\\""'],
    tokens: HEAD,
    request: (input) => post(inHeader(input) || undefined, UPLOADS[0]),
    extractors: [json(v.unknown()), text(), form(v.unknown()), parts()],
  },
  multipart: {
    samples: UPLOADS.map(toInput),
    tokens: [
      ...HEAD,
      ...KEYS,
      '\r',
      '\n',
      '\r\n',
      '\r\n ',
      '\r\n-',
      '--B',
      '\r\n--B',
      '--',
      '\xff',
      toInput(field('a', '1')),
    ],
    request: (input) => post(MULTIPART_TYPE, toBytes(input)),
    extractors: uploadReaders,
  },
  json: {
    samples: DOCUMENTS,
    tokens: JSON_TOKENS,
    request: (input) => post(JSON_TYPE, toBytes(input)),
    extractors: VALUES.map((schema) => json(schema)),
  },
  submissions: {
    samples: ['a=0&a=1&b=x%0D%0Ay', 'a[0][b]=on&a[0][c][]=x&a[1][b]=', 'a[][b]=1&a[][b]=0', '_charset_=latin1&a=%E9'],
    tokens: [...KEYS, ...TEXT, '&_charset_=', '%0D%0A'],
    request: (input) => post(FORM_TYPE, toBytes(input)),
    extractors: FORMS.map((schema) => submission(schema)),
  },
  'flat JSON': {
    samples: ['{"a":"1"}', '{"a":["1","x"],"b":"on"}', '{"a[0][b]":"on","a[c][]":["x"]}', ...DOCUMENTS],
    tokens: [...JSON_TOKENS, ...KEYS],
    request: (input) => post(JSON_TYPE, toBytes(input)),
    extractors: FORMS.flatMap((schema) => [submission(schema), body(schema)]),
  },
  combinators: {
    samples: [...LISTS.map((value) => `a=${value}`), 'a[b]=1&a[c][0][b]=x', 'b=1', ''],
    tokens: [...TEXT, ...KEYS],
    request: (input) =>
      new Request(`http://localhost/?${input.slice(0, 200)}`, {
        method: 'POST',
        headers: { 'content-type': FORM_TYPE },
        body: toBytes(input),
      }),
    extractors: VALUES.flatMap((schema) => [
      maybe(bean({ a: form('a', schema), b: query('b', v.number()) })),
      firstOf(bearer(), query('a', schema), body(v.object({ a: schema }))),
      provide({ tried: attempt(form('a', schema)) }, ({ tried }) => tried.unwrapOr(null)),
    ]),
  },
  'zod, text': {
    samples: [
      ...LISTS.map((value) => `a=${value}`),
      'a[b]=1&a[c][0][b]=x',
      'a[b]=x&a[c]=2024-05-01',
      'a[and][0][and][0][b]=1',
    ],
    tokens: [...KEYS, ...TEXT, ...JSON_TOKENS],
    request: (input) => post(FORM_TYPE, toBytes(input)),
    extractors: extractorsOf(zod.form, ZOD_VALUES),
  },
  'zod, JSON': {
    samples: DOCUMENTS,
    tokens: JSON_TOKENS,
    request: (input) => post(JSON_TYPE, toBytes(input)),
    extractors: ZOD_VALUES.map((schema) => zod.json(schema)),
  },
  'standard, text': {
    samples: [...LISTS.map((value) => `a=${value}`), 'a[b]=1&a[c][0][b]=x', 'a[n]=1&a[below][0][n]=2'],
    tokens: [...KEYS, ...TEXT, ...JSON_TOKENS],
    request: (input) => post(FORM_TYPE, toBytes(input)),
    extractors: extractorsOf(standard.form, STANDARD_VALUES),
  },
  'standard, JSON': {
    samples: [...DOCUMENTS, '{"n":1,"below":[{"n":2}]}'],
    tokens: JSON_TOKENS,
    request: (input) => post(JSON_TYPE, toBytes(input)),
    extractors: STANDARD_VALUES.map((schema) => standard.json(schema)),
  },
  lines: {
    samples: [DOCUMENTS.join('\n'), '\xef\xbb\xbf1\r\n\r\n"\xc3\xa9"\n', '\xff\xfe1\0\n\x002\0'],
    tokens: [...JSON_TOKENS, '\n', '\n', '\r\n', '\r', '\n\0'],
    request: (input, cut = input.length) => post(LINES_TYPE, streamOf(cutEvery(cut, toBytes(input)))),
    extractors: [
      ...VALUES.map((schema) => jsonLines(schema)),
      ...ZOD_VALUES.map((schema) => zod.jsonLines(schema)),
      ...Array(12)
        .fill([jsonLines(v.unknown(), { maxLineBytes: 12 }), jsonLines(v.unknown(), { maxBytes: 30 })])
        .flat(),
    ],
  },
  cursors: {
    samples: ['{"b":1}', '[1,[2]]', '"x"'].map((text) => `cursor=${Buffer.from(text).toString('base64url')}&limit=5`),
    tokens: [...TEXT, ...words('W1tb eyJi _ - A &cursor= &limit=')],
    request: (input) => get(`/?${input}`),
    extractors: VALUES.map((schema) => cursor(schema)),
  },
  negotiation: {
    samples: ['text/*;q=0.5, application/json;a="b,c";q=1', 'de-AT, en;q=0.8, *;q=0', 'W/"v1", "x"', '*'],
    tokens: [...HEAD, ...words('q= ;q=0.001 */* - W/ GMT en \xe9')],
    request: (input) => get('/', Object.fromEntries(NEGOTIATED.map((name) => [name, inHeader(input)]))),
    extractors: [
      ...Array(8)
        .fill([accepts(['application/json', 'text/csv']), language(['en', 'pt-BR']), preconditions()])
        .flat(),
      ...VALUES.map((schema) => parameter({ in: 'header', name: 'accept', find: listedIn }, schema)),
    ],
  },
  gzip: {
    samples: [...UPLOADS, Buffer.alloc(2_000_000)].map((bytes) => toInput(gzipSync(bytes))),
    tokens: ['\0', '\xff', '\x1f\x8b\x08', '\0\0\0\xff\xff'],
    request: (input) => post(MULTIPART_TYPE, toBytes(input), { 'content-encoding': 'gzip' }),
    // By default parts() allows 1 GiB, which a megabyte of gzip can hold and which takes seconds to inflate.
    extractors: [text(), form(v.unknown()), parts({ maxBytes: 32 << 20 })],
  },
}

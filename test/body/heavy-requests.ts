// Requests at and far past each default limit, with what each must give: a status and a part of the message.

import { deflateRawSync, gzipSync } from 'node:zlib'
import { bytes, form, json, parts, query, text } from 'reqbind'
import * as v from 'valibot'
import { get, post } from '../binding.js'
import {
  cutEvery,
  endless,
  FORM_TYPE,
  field,
  file,
  JSON_TYPE,
  MULTIPART_TYPE,
  multipart,
  part,
  streamOf,
} from './bodies.js'

const MIB = 1 << 20
const Any = v.unknown()
const Numbers = v.array(v.number())
const Tree = v.union([v.number(), v.array(v.lazy(() => Tree))])
const Rows = v.array(v.array(v.object({ a: v.string(), b: v.string(), c: v.string() })))

const fill = (size, filler = 'x') => Buffer.alloc(size, filler)
const list = (count, item) => `[${Array(count).fill(item)}]`
const numbered = (count, write) => Array.from({ length: count }, (_, index) => write(index.toString(36)))
const forever = (type, start, filler = fill(65_536), headers = {}) => post(type, endless(start, filler).stream, headers)
const asJson = (body) => () => post(JSON_TYPE, body())
const asForm = (body) => () => post(FORM_TYPE, body())

/** A multipart body of exactly this size, that is never in memory whole. */
function upload(size) {
  const [head, tail, block] = [file('f', ''), Buffer.from('\r\n--B--'), fill(MIB)]
  function* chunks() {
    yield head
    for (let left = size - head.length - tail.length; left > 0; left -= MIB) yield block.subarray(0, left)
    yield tail
  }
  return post(MULTIPART_TYPE, streamOf(chunks()))
}

function bomb() {
  const block = deflateRawSync(fill(16 * MIB), { finishFlush: 3 })
  return forever(JSON_TYPE, gzipSync('').subarray(0, 10), block, { 'content-encoding': 'gzip' })
}

const INVALID = 'At least 100'

export const HEAVY_REQUESTS = [
  ['a megabyte of JSON', 200, '', json(Any), asJson(() => list(100, list(3400, '{}')).padEnd(MIB))],
  ['endless JSON', 413, 'maxBytes', json(Any), () => forever(JSON_TYPE, '"')],
  ['a megabyte of text', 200, '', text(), () => post('text/plain; charset=latin1', fill(MIB, 0x80))],
  ['endless text', 413, 'maxBytes', text(), () => forever(undefined, 'x')],
  ['a megabyte in chunks of 4 bytes', 200, '', bytes(), () => post(undefined, streamOf(cutEvery(4, fill(MIB))))],
  ['a megabyte in gzip', 200, '', bytes(), () => post(undefined, gzipSync(fill(MIB)), { 'content-encoding': 'gzip' })],
  ['an endless gzip bomb', 413, 'maxBytes', json(Any), bomb],
  ['a megabyte of Latin-1', 200, '', form(Any), () => post(`${FORM_TYPE}; charset=latin1`, fill(MIB, 0xe9))],
  [
    '16 MiB of windows-1252 in a part',
    200,
    '',
    form('a', v.string()),
    () => multipart(part('name=a', fill(16 * MIB, 0x80), 'Content-Type: text/plain; charset=windows-1252')),
  ],
  ['an endless urlencoded form', 413, 'maxBytes', form(Any), () => forever(FORM_TYPE, 'a=')],
  ['32 MiB through form', 200, '', form('f', v.file()), () => upload(32 * MIB)],
  ['a byte more through form', 413, 'maxBytes', form('f', v.file()), () => upload(32 * MIB + 1)],
  ['1 GiB through parts', 200, '', parts(), () => upload(1024 * MIB)],
  ['a byte more through parts', 413, 'maxBytes', parts(), () => upload(1024 * MIB + 1)],
  ['an endless file', 413, 'maxFileBytes', parts({ maxFileBytes: MIB }), () => forever(MULTIPART_TYPE, file('f', ''))],
  ['1,000 files', 200, '', form('f', v.array(v.file())), () => multipart(...Array(1000).fill(file('f', fill(30_000))))],
  ['endless parts', 413, 'maxParts', form(Any), () => forever(MULTIPART_TYPE, file('f', ''), file('f', ''))],
  ['endless headers in a part', 413, 'headers', form(Any), () => forever(MULTIPART_TYPE, '--B\r\n')],
  ['10,000 pairs', 200, '', form(Any), asForm(() => numbered(10_000, (key) => `${key}=1`).join('&'))],
  ['a megabyte of pairs in a form', 400, 'maxItems', form(Any), asForm(() => fill(MIB, 'a&'))],
  ['a megabyte of pairs in a query', 400, 'maxItems', query(Any), () => get(`/?${fill(MIB, 'a&')}`)],
  ['10,000 items', 200, '', form('a', Numbers), asForm(() => `a=${Array(10_000).fill(1)}`)],
  ['a megabyte of items', 400, 'maxItems', form('a', Numbers), asForm(() => `a=${fill(MIB - 2, '1,')}`)],
  ['30 MiB of items in a part', 400, 'maxItems', form('a', Numbers), () => multipart(field('a', fill(30 * MIB, '1,')))],
  ['a megabyte of JSON items', 400, 'maxItems', json(Numbers), asJson(() => list(500_000, 1))],
  ['a huge index', 200, '', query('a', Numbers), () => get('/?a[4294967294]=1&a[99999999999999999999]=2')],
  ['64 levels of JSON', 200, '', json(Tree), asJson(() => list(1000, `${fill(63, '[')}${fill(63, ']')}`))],
  ['a megabyte of JSON levels', 400, 'maxDepth', json(Tree), asJson(() => fill(MIB, '['))],
  [
    '64 levels of keys',
    200,
    '',
    form('a', Any),
    asForm(() => numbered(1000, (key) => `a.${key}${fill(126, '.b')}=1`).join('&')),
  ],
  ['a megabyte of key levels', 400, 'maxDepth', form('a', Any), asForm(() => `a${fill(MIB - 4, '[b]')}=1`)],
  ['a megabyte of key levels in a bean', 400, 'maxDepth', form(Any), asForm(() => `a${fill(MIB - 4, '[b]')}=1`)],
  ['a megabyte of invalid JSON values', 400, INVALID, json(Rows), asJson(() => list(100, list(3400, '{}')))],
  ['a megabyte of invalid union members', 400, INVALID, json(Tree), asJson(() => list(100, list(3400, '""')))],
  [
    'a megabyte of invalid form values',
    400,
    INVALID,
    form(v.record(v.string(), Numbers)),
    asForm(() => numbered(100, (key) => `${key}=${fill(10_000, 'x,')}`).join('&')),
  ],
  [
    'a megabyte of unknown keys',
    400,
    INVALID,
    json(v.strictObject({})),
    asJson(() => `{${numbered(110_000, (key) => `"${key}":1`)}}`),
  ],
]

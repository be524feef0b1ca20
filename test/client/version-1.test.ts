// Users keep the files that they have generated. So each member of the table keeps this meaning in every release.

import { connector } from 'reqbind/client'
import { expect, test } from 'vitest'
import { connect } from './generated/version-1.js'
import { order, shop } from './shop.js'

async function call(route, input, response = new Response()) {
  let sent = ''
  async function fetch(request: Request) {
    const text = `${request.url.slice('http://h/x/'.length)} ${[...request.headers].flat().join(' ')} ${await request.text()}`
    sent = text
      .replace(/\d+(-\d+){3}/g, 'B')
      .replace(/\s+/g, ' ')
      .trim()
    return response
  }
  const api = connector({ version: 1, routes: { post: { '/x/{p}': route } } })('http://h', { fetch })
  const { data } = await api.post('/x/{p}', { path: { p: 1 }, ...input }).catch(() => ({ data: (sent = 'throws') }))
  return { sent, data }
}

const inQuery = (slot, a) => [{ query: { keys: { a: slot } } }, { query: { a } }]
const NULL = { null: true }

test.each([
  ['1?a[k]=null&a[z]=', ...inQuery({ keys: { k: () => NULL }, rest: { blank: 'null' } }, { k: null, z: null })],
  ['1?a[0]=null&a[1]=', ...inQuery({ places: [NULL], items: { blank: 'undefined' } }, [null, undefined])],
  ['1?a[t]=2&a[k]=null', ...inQuery({ tag: 't', cases: [[[1, 2], { rest: NULL }]] }, { t: 2, k: null })],
  ['1?a=', ...inQuery({ blank: 'string' }, '')],
  ['1?a[]=', ...inQuery({ brackets: true }, [])],
  ['1?a[0]=x', ...inQuery({ apart: /x/ }, ['x'])],
  ['1?a=%5B1%5D', ...inQuery({ notByKeys: { array: /0/ } }, [1])],
  ['throws', ...inQuery({ notAsText: { number: /1/ } }, 1)],
  ['throws', { body: [{ as: 'json', slot: { notInJson: { bigint: /^/ } } }] }, { body: 1n }],
  ['throws', { body: [{ as: 'text' }], needsBody: true }, {}],
  ['a/b;n=1', { path: { keys: { p: { spans: true }, m: { matrix: [2, 'n'] } } } }, { path: { p: 'a/b', m: 1 } }],
  ['1 a 1|2', { headers: { rest: { join: '|' } } }, { headers: { a: [1, 2] } }],
  ['1 cookie a=1,2', { cookies: { rest: { join: ',' } } }, { cookies: { a: [1, 2] } }],
  [
    '1 content-type a/b {"a":1}',
    {
      body: [
        { as: 'text', for: ['string'] },
        { as: 'form', with: ['b'] },
        { as: 'json', type: 'a/b' },
      ],
    },
    { body: { a: 1 } },
  ],
  ['1 content-type application/x-ndjson 1 2', { body: [{ as: 'lines' }] }, { body: [1, 2] }],
  ['1 content-type application/octet-stream a', { body: [{ as: 'bytes' }] }, { body: Uint8Array.of(97) }],
  ...['multipart', 'parts'].map((as) => [
    '1 content-type multipart/form-data; boundary=B --B content-disposition: form-data; name="a" x --B--',
    { body: [{ as }] },
    { body: { a: 'x' } },
  ]),
])('a request: %s', async (sent, route, input) => {
  expect((await call(route, input)).sent).toBe(sent)
})

test.each([
  [new Set([1n, undefined]), { 200: [{ as: 'json', slot: { set: true, items: { bigint: true, undefined: true } } }] }],
  [
    '["1",null]',
    {
      success: [
        { as: 'none', type: 'a/' },
        { as: 'text', type: 'text/plain;' },
      ],
    },
  ],
  [expect.any(Blob), { 200: [{ as: 'blob' }] }],
  [expect.any(ReadableStream), { 200: [{ as: 'stream' }] }],
  [undefined, { failure: [{ as: 'none' }] }, 500],
])('a response: %o', async (data, responses, status = 200) => {
  expect((await call({ responses }, {}, new Response('["1",null]', { status }))).data).toEqual(data)
})

test('a file of the first release still calls its API', async () => {
  const { data } = await connect('http://localhost', { fetch: shop.fetch }).get('/orders', { query: { id: [7n] } })
  expect(data).toEqual([order])
})

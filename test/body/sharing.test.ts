import { gzipSync } from 'node:zlib'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { around, bytes, extract, type FetchHandler, form, guard, handler, json, parts, text } from 'reqbind'
import { bind, middleware, route } from 'reqbind/hono'
import { type Server, serve } from 'reqbind/node'
import * as v from 'valibot'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { outcome, post } from '../binding.js'
import { drain, FORM_TYPE, field, file, JSON_TYPE, MULTIPART_TYPE, multipartBody, plain, streamOf } from './bodies.js'

const JSON_TEXT = '{ "a": "é" }'
const UPLOAD = multipartBody(field('a', 'é'), file('f', 'x'))
const A = v.object({ a: v.string() })
const WithFile = v.object({ a: v.string(), f: v.file() })
const uploaded = { a: 'é', f: { file: 'a.txt', text: 'x' } }
const formData = async (c) => Object.fromEntries(await c.req.formData())

/** A name, the type and body, our extractor and its value, and Hono's reader and its value. */
const PAIRS = [
  ['json and json()', JSON_TYPE, JSON_TEXT, json(A), { a: 'é' }, (c) => c.req.json(), { a: 'é' }],
  ['json and text()', JSON_TYPE, JSON_TEXT, json(A), { a: 'é' }, (c) => c.req.text(), JSON_TEXT],
  ['text and json()', JSON_TYPE, JSON_TEXT, text(), JSON_TEXT, (c) => c.req.json(), { a: 'é' }],
  ['urlencoded and parseBody()', FORM_TYPE, 'a=%C3%A9', form(A), { a: 'é' }, (c) => c.req.parseBody(), { a: 'é' }],
  ['urlencoded and formData()', FORM_TYPE, 'a=x%0Ay', form(A), { a: 'x\ny' }, formData, { a: 'x\ny' }],
  ['urlencoded and text()', FORM_TYPE, 'a=%C3%A9', form(A), { a: 'é' }, (c) => c.req.text(), 'a=%C3%A9'],
  ['multipart and parseBody()', MULTIPART_TYPE, UPLOAD, form(WithFile), uploaded, (c) => c.req.parseBody(), uploaded],
  ['multipart and formData()', MULTIPART_TYPE, UPLOAD, form(WithFile), uploaded, formData, uploaded],
]

const signed = guard({ raw: bytes() }, ({ raw }) => raw.length > 0)

let server: Server
let current: FetchHandler
beforeAll(async () => {
  server = await serve((...args) => current(...args), { port: 0, hostname: '127.0.0.1' })
})
afterAll(() => server.close())

function overSocket(app, type, body) {
  current = app
  return fetch(server.url, { method: 'POST', headers: { 'content-type': type }, body, duplex: 'half' })
}

describe.each([
  ['in process', (app, type, body) => app(post(type, body))],
  ['over a socket', overSocket],
  ['over a socket in chunks', (app, type, body) => overSocket(app, type, streamOf([body]))],
])('a body %s', (_, send) => {
  describe.each(PAIRS)('serves %s', (_, type, body, extractor, ours, read, theirs) => {
    const spec = { value: extractor }
    const both = route(spec, async ({ value }, c) => c.json(await plain([value, await read(c)])))
    const readFirst = (c, next) => read(c).then(next)
    const limit = bodyLimit({ maxSize: 1000 })

    it.each([
      ['with reqbind first', () => new Hono().post('/', both).fetch],
      ['with Hono first', () => new Hono().post('/', readFirst, both).fetch],
      ['turn by turn', () => new Hono().post('/', bind(spec), readFirst, both).fetch],
      ['behind bodyLimit', () => new Hono().post('/', limit, both).fetch],
      ['behind a filter in Hono', () => new Hono().post('/', middleware(signed), both).fetch],
      ['behind a filter and bodyLimit', () => new Hono().post('/', middleware(signed), limit, both).fetch],
      ['behind filters around Hono', () => signed(signed(new Hono().post('/', readFirst, both).fetch))],
    ])('%s', async (_, app) => {
      expect(await (await send(app(), type, body)).json()).toEqual([ours, theirs])
    })
  })

  it('gives the signed bytes after c.req.json()', async () => {
    const echo = route({ raw: bytes() }, ({ raw }) => new Response(raw))
    const app = new Hono().post('/', (c, next) => c.req.json().then(next), echo)
    expect(await (await send(app.fetch, JSON_TYPE, JSON_TEXT)).text()).toBe(JSON_TEXT)
  })

  it('is refused where c.req.text() has lost bytes', async () => {
    const echo = route({ value: json(A) }, ({ value }, c) => c.json(value))
    const app = new Hono().post('/', (c, next) => c.req.text().then(next), echo)
    expect((await send(app.fetch, JSON_TYPE, Buffer.from(JSON_TEXT, 'latin1'))).status).toBe(400)
  })

  it('is held to its limit after Hono has read it', async () => {
    const limited = route({ raw: bytes({ maxBytes: 5 }) }, () => new Response())
    const app = new Hono().post('/', (c, next) => c.req.text().then(next), limited)
    expect((await send(app.fetch, JSON_TYPE, JSON_TEXT)).status).toBe(413)
  })

  it.each([
    ['a filter', (inner) => signed(inner.fetch)],
    ['bodyLimit', (inner) => new Hono().use(bodyLimit({ maxSize: 1000 })).route('/', inner).fetch],
    ['parseBody()', (inner) => new Hono().use((c, next) => c.req.parseBody().then(next)).route('/', inner).fetch],
  ])('reaches parts behind %s', async (_, wrap) => {
    const list = route({ upload: parts() }, async ({ upload }, c) => c.json(await drain(upload)))
    expect(await (await send(wrap(new Hono().post('/', list)), MULTIPART_TYPE, UPLOAD)).json()).toEqual(['a=é', 'f=x'])
  })
})

describe('code that knows nothing of reqbind', () => {
  const echo = async (request) => Response.json([await request.text(), request.headers.get('content-encoding')])

  it('reads a body behind a filter, decoded', async () => {
    const request = post(JSON_TYPE, gzipSync(JSON_TEXT), { 'content-encoding': 'gzip' })
    expect(await (await signed(echo)(request)).json()).toEqual([JSON_TEXT, null])
  })

  it('gets all of a body that a filter gave up on', async () => {
    const request = post('text/plain', streamOf(['one ', 'two ', 'three']))
    const tolerant = guard({}, async () => (await extract({ value: json(A) }, request)).isErr())
    expect(await (await tolerant(echo)(request)).json()).toEqual(['one two three', null])
  })

  it('may replace a body that a filter has read', async () => {
    const replace = around((request, next) => next(new Request(request, { body: 'new' })))
    const app = signed(replace(handler({ value: text() }, ({ value }) => new Response(value))))
    expect(await (await app(post('text/plain', 'old'))).text()).toBe('new')
  })

  it('causes an error that says what to do, where it has read the body first', async () => {
    const request = post(JSON_TYPE, JSON_TEXT)
    await request.text()
    await expect(outcome(json(A), request)).rejects.toThrow('has been read already')
  })
})

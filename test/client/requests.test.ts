import { Hono } from 'hono'
import * as r from 'reqbind'
import { matrixPath, route } from 'reqbind/hono'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { clientOf, echoing, loadTable } from './connect.js'

const [text, number, date] = [v.string(), v.number(), v.date()]
const texts = v.array(text)
const DAY = '1970-01-01T00:00:00.000Z'
const file = (name = 'é.txt') => new File(['abc'], name, { type: 'text/plain' })

const send = (extractor, input, options?) => echoing(extractor, { loader: loadTable, ...options }).send(input)
const targetOf = ({ url }: Request) => url.replace('http://localhost', '')

describe('a query is written in the plainest form that binds back', () => {
  test.each([
    ['a=x%26y%20z', text, 'x&y z'],
    [`a=${DAY}`, date, new Date(0)],
    ['a=-0', number, -0],
    ['a=9007199254740993', v.bigint(), 9007199254740993n],
    ['a=x%2Cy&a=z', texts, ['x,y', 'z']],
    ['a=1&a=2', v.set(number), new Set([1, 2])],
    ['a[in]=x&a[in]=y', v.object({ in: texts }), { in: ['x', 'y'] }],
    ['a[0][n]=1&a[1][n]=2', v.array(v.object({ n: number })), [{ n: 1 }, { n: 2 }]],
    ['a[0]=%5B%22x%22%5D', texts, ['["x"]']],
    ['a[0][0]=1', v.array(v.array(v.array(number))), [[[1]]]],
    ['a[0]=x%20y', texts, ['x y'], { separator: ' ' }],
    ['a[0]=x', v.union([text, texts]), ['x']],
    ['a=all', v.union([v.array(number), v.literal('all')]), 'all'],
    ['a=5', v.union([v.pipe(text, v.uuid()), number]), 5],
    [
      'a[t]=x&a[s]=',
      v.union([v.object({ t: text, s: number }), v.object({ t: text, s: text })]),
      { t: 'x', s: '' },
      { empty: 'keep' },
    ],
    ['a=null', v.nullable(number), null],
    ['a=', v.nullable(text), null],
    ['a=', text, '', { empty: 'keep' }],
    ['a[0]=&a[1]=x', v.array(v.optional(text)), [undefined, 'x']],
    ['a[]=', v.optional(texts, ['x']), [], { html: true }],
    ['a=%5B%5D', texts, []],
    ['a=%7B%7D', v.object({ n: v.optional(number) }), {}],
    ['a=%5B%22x%22%2C%22%22%5D', texts, ['x', '']],
    ['a=%7B%22%5D%22:1%7D', v.record(text, number), { ']': 1 }],
    ['a=%7B%22n%22:1%7D', v.object({ n: v.union([text, number]) }), { n: 1 }],
  ])('?%s', async (search, schema, value, options = {}) => {
    const { got, request } = await send(r.query('a', schema, options), { query: { a: value } })
    expect([targetOf(request), got]).toStrictEqual([`/x?${search}`, value])
  })

  test('a blank string counts as not given', async () => {
    const Search = v.object({
      q: v.optional(text),
      by: v.object({ name: v.optional(text, 'any') }),
      note: v.nullable(text),
    })
    const { got } = await send(r.query(Search), { query: { q: '', by: { name: '' }, note: '' } })
    expect(got).toEqual({ by: { name: 'any' }, note: null })
  })
})

test.each([
  ['/x/a%2Fb%23c%3F%2525%3B', '/x/:a', text, 'a/b#c?%25;'],
  ['/x/a/b%20c', '/x/:a{.+}', text, 'a/b c'],
  ['/x/..%2Fa', '/x/:a{.+}', text, '../a'],
  ['/x/a@b', '/x/:a{.+@.+}', text, 'a@b'],
  ['/x/a%2Cb,c', '/x/:a', texts, ['a,b', 'c']],
])('the path %s', async (target, pattern, schema, value) => {
  const { got, request } = await send(r.path('a', schema), { path: { a: value } }, { pattern })
  expect([targetOf(request), got]).toEqual([target, value])
})

test('matrix parameters are in the path, and get other names where theirs are taken', async () => {
  const ids = r.bean({
    own: r.path('id', number),
    shop: r.matrix('id', texts, { segment: 'x' }),
    at: r.matrix('at', number),
  })
  const options = { pattern: '/x/:id', app: new Hono({ getPath: matrixPath }) }
  const { got, request } = await send(ids, { path: { id: 1, id2: ['a;', 'b'], at: 3 } }, options)
  expect([targetOf(request), got]).toEqual(['/x;id=a%3B;id=b/1;at=3', { own: 1, shop: ['a;', 'b'], at: 3 }])
})

test('a list in a catch-all of another router has a segment for each item', () => {
  const handler = r.handler({ rest: r.path('rest', texts) }, () => new Response())
  const { api } = clientOf([{ method: 'GET', path: '/files/:rest{.+}', handler }], {}, loadTable)
  expect(api.url('/files/{rest}', { path: { rest: ['x', 'y/z'] } })).toBe('http://localhost/files/x/y%2Fz')
})

test.each([
  ['header', 'a', '\xc3\xa9', text, 'é'],
  ['header', 'a', '"x,y",W/"z"', texts, ['"x,y"', 'W/"z"']],
  ['header', 'a', '["x,y","\\n"]', texts, ['x,y', '\n']],
  ['cookie', 'cookie', 'a=x%3B%20y', text, 'x; y'],
  ['cookie', 'cookie', 'a=1,2', v.array(number), [1, 2]],
])('the %s %s: %s', async (source, name, written, schema, value) => {
  const { got, request } = await send((source === 'header' ? r.header : r.cookie)('a', schema), {
    [`${source}s`]: { a: value },
  })
  expect([request.headers.get(name), got]).toEqual([written, value])
})

describe('bodies', () => {
  const Note = v.object({ note: text, scan: v.optional(v.file()) })
  const Count = v.object({ n: number })
  const Either = r.firstOf(r.json(Count), r.form(Note), r.text())
  const [FORM, MULTIPART] = ['application/x-www-form-urlencoded', 'multipart/form-data']

  test.each([
    [
      'json',
      r.json(v.object({ at: date, ids: v.set(v.bigint()) })),
      { at: new Date(0), ids: new Set([1n]) },
      'application/json',
    ],
    ['a form', r.form(Note), { note: 'a\nb' }, FORM],
    ['a form with a file', r.form(Note), { note: 'a\nb\r', scan: file() }, MULTIPART],
    ['a form of one encoding', r.form(Note, { type: MULTIPART }), { note: 'x' }, MULTIPART],
    ['body', r.body(Note), { note: '' }, 'application/json'],
    ['body with a file', r.body(Note), { note: 'x', scan: file() }, MULTIPART],
    ['text', r.text(), '', 'text/plain'],
    ['text with a schema', r.text(v.array(number)), [1, 2], 'text/plain'],
    ['bytes', r.bytes(), Uint8Array.of(0, 255), 'application/octet-stream'],
    [
      'bytes beside json',
      r.provide({ raw: r.bytes(), value: r.json(Count) }, ({ value }) => value),
      { n: 1 },
      'application/json',
    ],
    ['the first of several', Either, { n: 1 }, 'application/json'],
    ['the second of several', Either, { note: 'x' }, FORM],
    ['the last of several', Either, 'x', 'text/plain'],
    ['none', r.maybe(r.json(Count)), undefined, undefined],
  ])('%s', async (_, extractor, body, type) => {
    const { got, request } = await send(extractor, { body })
    expect(request.headers.get('content-type')?.split(';')[0]).toBe(type)
    const named = (value) => (value?.scan ? { ...value, scan: [value.scan.name, value.scan.size] } : value)
    expect(named(got)).toEqual(named(body))
  })

  test('bytes may be a stream', async () => {
    expect((await send(r.bytes(), { body: new Blob(['a']).stream() })).got).toEqual(Uint8Array.of(97))
  })

  test('parts keep their order, from an object or from FormData', async () => {
    async function read(parts) {
      const all = []
      for await (const { name, filename, stream } of parts)
        all.push([name, filename, await new Response(stream).text()])
      return all
    }
    const data = new FormData()
    for (const [name, value] of [
      ['note', ''],
      ['scan', file()],
      ['scan', '[\n'],
    ])
      data.append(name, value)
    for (const body of [{ note: '', none: undefined, scan: [file(), '[\n'] }, data]) {
      expect((await send(r.parts(), { body }, { read })).got).toEqual([
        ['note', undefined, ''],
        ['scan', 'é.txt', 'abc'],
        ['scan', undefined, '[\n'],
      ])
    }
  })
})

test('extractors count wherever they stand, and credentials may come from connect', async () => {
  const User = r.key('user').of()
  const signedIn = r.filter(User, { token: r.bearer(), tenant: r.header('x-tenant', texts) }, (values) => values)
  const spec = {
    user: User,
    key: r.apiKey({ cookie: 'key' }),
    locale: r.cookie('locale', text),
    page: r.cursor(v.object({ id: number })),
    order: r.sort(['age']),
    only: r.fields(['id', 'age']),
    since: r.provide({ since: r.attempt(r.query('since', v.nullable(date))) }, ({ since }) => [since._unsafeUnwrap()]),
    type: r.accepts(['application/json', 'text/csv']),
  }
  const app = new Hono().get(
    '/x',
    route({ signedIn, ...spec }, ({ signedIn, ...values }, c) => c.json(values)),
  )
  const { api } = clientOf(
    app,
    { headers: async () => ({ authorization: 'Bearer t', cookie: 'key=k; locale=en' }) },
    loadTable,
  )
  const { data } = await api.get('/x', {
    query: { limit: 5, sort: ['-age'], fields: ['id'], since: null },
    headers: { 'x-tenant': ['a', 'b'], accept: 'text/csv' },
    cookies: { locale: 'de' },
  })
  expect(data).toEqual({
    user: { token: 't', tenant: ['a', 'b'] },
    key: 'k',
    locale: 'de',
    page: { limit: 5 },
    order: [{ field: 'age', direction: 'desc' }],
    only: ['id'],
    since: [null],
    type: 'text/csv',
  })
})

describe('what the wire cannot carry throws before anything is sent', () => {
  const inQuery = (schema, a, options?) => [r.query('a', schema, options), { query: { a } }, 'a']
  const inPath = (a, pattern = '/x/:a', app = new Hono()) => [r.path('a', text), { path: { a } }, 'a', { pattern, app }]
  test.each([
    ['NaN', ...inQuery(number, Number.NaN)],
    ['a number past 2^53', ...inQuery(number, 2 ** 53)],
    ['an invalid date', ...inQuery(date, new Date(Number.NaN))],
    ['a year past 9999', ...inQuery(date, new Date(3e14))],
    ['half of a surrogate pair', ...inQuery(text, '\ud800')],
    ['a string that an earlier member reads', ...inQuery(v.union([number, text]), '5')],
    ['a string that an earlier choice reads', ...inQuery(v.union([v.literal('mb'), text]), 'MB')],
    ['null where a blank is the default', ...inQuery(v.nullish(text, 'x'), null)],
    ['a number of unknown type', ...inQuery(v.unknown(), 5)],
    ['CRLF under HTML rules', ...inQuery(text, 'a\r\nb', { html: true })],
    ['a file in a query', ...inQuery(v.unknown(), file())],
    ['two dots in a path', ...inPath('..')],
    ['a blank in a path', ...inPath('')],
    ['a missing path parameter', ...inPath(undefined)],
    ["a value outside the route's pattern", ...inPath('x', '/x/:a{[0-9]+}')],
    [
      'the text of an earlier route',
      ...inPath(
        'new',
        '/x/:a',
        new Hono().post('/x/new', (c) => c.text('')),
      ),
    ],
    [
      "a value for an earlier route's pattern",
      ...inPath(
        '5',
        '/x/:a',
        new Hono().post('/x/:n{[0-9]+}', (c) => c.text('')),
      ),
    ],
    ['a line break in a header', r.header('a', text), { headers: { a: 'x\r\ny: z' } }, 'a'],
    ['a space around a header', r.header('a', text), { headers: { a: ' x' } }, 'a'],
    ['Infinity in JSON', r.json(v.array(number)), { body: [Number.POSITIVE_INFINITY] }, 'body[0]'],
    ['a map', r.json(v.unknown()), { body: { m: new Map() } }, 'body[m]'],
    ['a date behind a string in JSON', r.json(v.union([text, date])), { body: new Date(0) }, 'body'],
    ['a late line', r.jsonLines(number), { body: [1, Number.NaN] }, 'body'],
    [
      'a file that a list would take',
      r.form('a', v.union([v.array(v.file()), v.file()])),
      { body: { a: file() } },
      'a',
    ],
    ["a directory in a file's name", r.form('a', v.file()), { body: { a: file('../x') } }, 'a'],
    ['no text where that is null', r.text(v.nullish(number)), {}, 'body'],
    ['a body that the route does not read', r.request, { body: {} }, 'body'],
  ])('%s', async (_, extractor, input, name, options = {}) => {
    const { error } = await send(extractor, input, options)
    expect(error?.message).toBe(`The value of "${name}" cannot be sent unchanged.`)
  })
})

import { Hono } from 'hono'
import { err, ok } from 'neverthrow'
import * as r from 'reqbind'
import { adapter } from 'reqbind/adapter'
import { bind, middleware, route } from 'reqbind/hono'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { get, outcome, post } from '../binding.js'

const BODY = { type: 'about:blank', title: 'Gone', status: 410, detail: 'Expired.', since: 3 }
const gone = (headers?) => r.problem(410, 'Expired.', { since: 3, headers })

const fine = () => new Response()
const using = (value) => r.handler({ value }, fine)
const inHono = (...handlers) => new Hono().get('/', ...handlers).fetch

function raise(thrown) {
  throw thrown
}

const PLACES = {
  'a filter': (p) => using(r.filter(r.key('me').of(), {}, () => p)),
  'a guard': (p) => using(r.guard({}, () => p)),
  'a provider': (p) => using(r.provide({}, async () => p)),
  'a singleton': (p) => using(r.singleton(() => p)),
  'a handler': (p) => r.handler({}, () => p),
  'an err': (p) => using(r.provide({}, () => err(p))),
  "a guard's err": (p) => using(r.guard({}, () => err(p))),
  'a throw': (p) => r.handler({}, () => raise(p)),
  'a rejection': (p) => using(r.provide({}, () => Promise.reject(p))),
  'a throw of a plain handler': (p) => r.guard({}, () => true)(() => raise(p)),
  'a commit': (p) => using(r.provide({}, (_, { defer }) => defer(() => raise(p), { until: 'handler' }))),
  around: (p) => r.around(() => p)(fine),
  onProblem: (p) => r.onProblem(() => p)(r.handler({}, () => r.problem(404))),
  toResponse: (p) => () => r.toResponse(p),
  convert: (p) =>
    using(
      r.query(
        'a',
        r.convert(() => p),
      ),
    ),
  'convert in a bean': (p) => using(r.query(v.object({ a: r.convert(() => p) }))),
  "Hono's route": (p) => inHono(route({}, () => p)),
  'a throw behind bind': (p) => inHono(bind({}), () => raise(p)),
  'a throw behind middleware': (p) => inHono(middleware(r.guard({}, () => true)), () => raise(p)),
  'an adapter': (p) => adapter({ request: (request) => request })({}, () => p),
}

describe.each([
  ['a spread', () => ({ ...gone({ 'retry-after': '5' }) }), '5'],
  ['a clone', () => structuredClone(gone()), null],
  ['one that is written by hand', () => ({ ...BODY, errors: [], headers: undefined }), null],
])('%s', (_, make, retry) => {
  test.each(Object.entries(PLACES))('is a problem in %s', async (_, place) => {
    const response = await place(make())(get('/?a=1'))
    expect([response.status, await response.json(), response.headers.get('retry-after')]).toEqual([410, BODY, retry])
  })
})

// Later versions of Node refuse to clone a `Headers`.
test.runIf(process.version.startsWith('v20.'))('a clone keeps its headers', async () => {
  const response = await PLACES['a filter'](structuredClone(gone({ 'retry-after': '5' })))(get('/'))
  expect([response.status, [...response.headers.keys()]]).toEqual([410, ['content-type', 'retry-after']])
})

test.each([gone(), { ...gone() }])('ok of a problem is a value (%#)', async (held) => {
  const giving = [r.provide({}, () => ok(held)), r.filter(r.key('last').of(), {}, () => ok(held))]
  for (const each of [
    ...giving,
    r.query(
      'a',
      r.convert(() => ok(held)),
    ),
  ])
    expect(await outcome(r.bean({ each }), '/?a=1')).toMatchObject({ each: BODY })
})

test.each([{}, { headers: null }, { headers: {} }, { headers: { get: 'x', '~cloned': [] } }, { headers: [] }])(
  "a client's JSON with %j is no problem",
  async (rest) => {
    const sent = { ...BODY, errors: [], ...rest }
    const passed = r.provide({ body: r.json(v.unknown()) }, ({ body }) => body)
    expect(await outcome(passed, post('application/json', JSON.stringify(sent)))).toEqual(sent)
  },
)

test.each([
  ["onProblem's function", r.onProblem(() => ({ ok: false }))],
  ["around's function", r.around(async () => 'text')],
])('a bad return names %s', async (author, filter) => {
  const handle = filter(r.handler({}, () => r.problem(404)))
  await expect(handle(get('/'))).rejects.toThrow(`${author} must return a Response or a problem`)
})

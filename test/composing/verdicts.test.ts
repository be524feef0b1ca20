// A guard that stands both outside a route and in its spec.

import { Hono } from 'hono'
import { around, filter, guard, handler, header, json, key, matrix, path, provide, query, request } from 'reqbind'
import { matrixPath, middleware, route, variable } from 'reqbind/hono'
import * as v from 'valibot'
import { expect, test, vi } from 'vitest'
import { get, post } from '../binding.js'

const id = path('id', v.number())
const idOfBean = path(
  v.pipe(
    v.object({ id: v.number() }),
    v.transform(({ id }) => id),
  ),
)
const echo = (spec) => route(spec, (values, c) => c.json(values))
const isOne = (input) => {
  const allows = vi.fn(({ input }) => input === 1)
  return [guard({ input }, allows), allows]
}

test.each([
  ['a parameter', id],
  ['a provider of it', provide({ id }, ({ id }) => id)],
  ['a bean', idOfBean],
  ['its matrix part', matrix('n', v.number(), { segment: ':id' })],
])('it runs again under other path parameters, where it reads %s', async (_, input) => {
  const [owns] = isOne(input)
  const app = new Hono({ getPath: matrixPath }).use('/:id/*', middleware(owns)).get('/:from/to/:id', echo({ owns }))
  expect((await app.request('/1;n=1/to/2;n=2')).status).toBe(403)
  expect((await app.request('/1;n=1/to/1;n=1')).status).toBe(200)
})

test('it runs once where only the parameters that it does not read differ', async () => {
  const [owns, allows] = isOne(id)
  const app = new Hono().use('/:id/*', middleware(owns)).get('/:id/files/:name', echo({ owns }))
  expect([(await app.request('/1/files/a')).status, allows.mock.calls.length]).toEqual([200, 1])
})

test.each([
  ['parameter', id],
  ['bean', idOfBean],
])("a provider follows its route's %s, and keeps its value where the route lacks the name", async (_, id) => {
  const load = vi.fn(({ id }) => id)
  const folder = provide({ id }, load)
  const app = new Hono()
    .use('/:id/*', middleware(guard({ folder }, () => true)))
    .get('/:from/to/:id', echo({ folder }))
    .get('/:other/size', echo({ folder }))
  const answers = []
  for (const url of ['/1/to/2', '/3/to/3', '/4/size']) answers.push((await (await app.request(url)).json()).folder)
  expect([answers, load.mock.calls.map(([{ id }]) => id)]).toEqual([
    [2, 3, 4],
    [1, 2, 3, 4],
  ])
})

const n = query('n', v.number())

test.each([
  ['a parameter', n],
  ['a provider of it', provide({ n }, ({ n }) => n)],
  ['the request', provide({ request }, ({ request }) => Number(request.url.at(-1)))],
])('it runs again after a rewrite, where it reads %s', async (_, input) => {
  const [owns] = isOne(input)
  const rewrite = around((_, next) => next(get('/?n=2')))
  expect((await owns(rewrite(handler({ owns }, () => new Response())))(get('/?n=1'))).status).toBe(403)
})

test('after a rewrite, a provider that reads nothing of the request keeps its value', async () => {
  const connect = vi.fn(() => 1)
  const [owns, allows] = isOne(provide({}, connect))
  await owns(around((_, next) => next(get('/b')))(handler({ owns }, () => new Response())))(get('/a'))
  expect([allows.mock.calls.length, connect.mock.calls.length]).toEqual([2, 1])
})

test('a body that is read again is no rewrite', async () => {
  const [owns, allows] = isOne(json(v.number()))
  const response = await owns(handler({ owns }, () => new Response()))(post('application/json', '1'))
  expect([response.status, allows.mock.calls.length]).toEqual([200, 1])
})

const Level = key('level').of()
const setLevel = (level) => filter(Level, {}, () => level)
const doing = (change) => (level) => (c, next) => {
  change(c, level)
  return next()
}

test.each([
  ['key', Level, (level) => middleware(setLevel(level))],
  ['variable', variable('level'), doing((c, level) => c.set('level', level))],
  ['header', header('level', v.number()), doing((c, level) => c.req.raw.headers.set('level', level))],
])('it runs again only if its %s has changed', async (_, input, set) => {
  const [owns, allows] = isOne(input)
  const ask = async (later) =>
    (await new Hono().use(set(1), middleware(owns), set(later)).get('/', echo({ owns })).request('/')).status
  expect([await ask(1), allows.mock.calls.length, await ask(2)]).toEqual([200, 1, 403])
})

test('a filter later in the spec does not undo a verdict', async () => {
  const [owns, allows] = isOne(Level)
  const handle = setLevel(1)(owns(handler({ owns, lowered: setLevel(2) }, () => new Response())))
  expect([(await handle(get('/'))).status, allows.mock.calls.length]).toEqual([200, 1])
})

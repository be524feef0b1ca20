import { Hono } from 'hono'
import { compress } from 'hono/compress'
import {
  attempt,
  bearer,
  extract,
  fieldErrors,
  guard,
  handler,
  header,
  json,
  messages,
  onProblem,
  problem,
  provide,
  query,
  submission,
} from 'reqbind'
import { bind, middleware, route } from 'reqbind/hono'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { get, post } from '../binding.js'

const n = query('n', v.number())
const marked = messages({ mark: header('x-mark', v.optional(v.string(), '!')) }, ({ code }, { mark }) => code + mark)
const echo = (spec) => handler(spec, (values) => Response.json(values))
const bodyOf = async (handle, request = get('/')) => (await handle(request)).json()
const detailsOf = async (...args) => (await bodyOf(...args)).errors.map(({ detail }) => detail)

test.each([
  ['around a handler', marked(echo({ n }))],
  ['in a spec', echo({ n, marked })],
  ['in both', marked(echo({ marked, n }))],
  ['for a guard', echo({ marked, may: guard({ n }, () => true) })],
  ['for extract', marked(handler({}, (_, request) => extract({ n }, request).map(Response.json)))],
  ['for an attempt that is returned', echo({ marked, p: provide({ n: attempt(n) }, ({ n }) => n) })],
  [
    'as middleware',
    new Hono().use(middleware(marked)).get(
      '/',
      route({ n }, () => new Response()),
    ).fetch,
  ],
  ['in an earlier bind', new Hono().get('/', bind({ marked }), bind({ n })).fetch],
])('%s, it rewords with its values', async (_, handle) => {
  expect(await detailsOf(handle, get('/', { 'x-mark': '?' }))).toEqual(['missing?'])
})

test('it rewords what attempt and submission give', async () => {
  const spec = { marked, n: attempt(n), form: submission(v.object({ age: v.number() })) }
  const handle = handler(spec, ({ n, form }) => Response.json([fieldErrors(n.error), form.errors]))
  expect(await bodyOf(handle, post('application/x-www-form-urlencoded', 'age=x'))).toEqual([
    { n: ['missing!'] },
    { age: ['invalid!'] },
  ])
})

test('the innermost words win, undefined passes an issue on, and none is reworded twice', async () => {
  const prefix = (text, only) => messages({}, ({ name, detail }) => (only.includes(name) ? text + detail : undefined))
  const spec = Object.fromEntries([...'abc'].map((name) => [name, query(name, v.string('x'))]))
  const again = provide({ all: attempt(provide(spec, () => 1)) }, ({ all }) => all)
  const handle = prefix('outer ', 'ab')(prefix('inner ', 'a')(echo({ again })))
  expect(await detailsOf(handle)).toEqual(['inner x', 'outer x', 'x'])
})

test("a problem keeps its status, headers and members, and a 401's detail follows its issue", async () => {
  const response = await marked(echo({ token: bearer() }))(get('/'))
  expect([response.status, response.headers.has('www-authenticate')]).toEqual([401, true])
  expect(await response.json()).toMatchObject({ detail: 'missing!', errors: [{ detail: 'missing!' }] })

  const taken = problem(409, 'Taken.', { errors: [{ in: 'body', name: 'a', code: 'invalid', detail: 'x' }], id: 1 })
  expect(await bodyOf(echo({ marked, p: provide({}, () => taken) }))).toMatchObject({
    detail: 'Taken.',
    id: 1,
    errors: [{ detail: 'invalid!' }],
  })
  expect(taken.errors[0].detail).toBe('x')
})

test('its words end with the handler that it wraps', async () => {
  const request = get('/')
  await marked(echo({ n }))(request)
  expect(await detailsOf(echo({ n }), request)).toEqual(['This parameter is required.'])
})

test('an asynchronous function is a bug', () => {
  expect(() => messages({}, async () => 'late')(echo({ n }))(get('/'))).toThrow('a string or undefined')
})

test('onProblem gets the path and rule of a reworded issue, whichever of the two is outside', async () => {
  const Order = v.object({ lines: v.array(v.pipe(v.string(), v.minLength(3))) })
  const worded = messages({}, ({ path, rule }) => `${path.join('.')} ${rule.name}`)
  const house = onProblem(({ errors }) => Response.json(errors.map(({ detail, path, rule }) => [detail, path, rule])))
  const place = route({ order: json(Order) }, () => new Response())
  for (const filters of [
    [worded, house],
    [house, worded],
  ]) {
    const app = new Hono().use(middleware(...filters), compress({ threshold: 0 })).post('/', place)
    expect(await bodyOf(app.fetch, post('application/json', '{"lines":["a"]}', { 'accept-encoding': 'gzip' }))).toEqual(
      [['lines.0 minLength', ['lines', 0], { name: 'minLength', value: 3 }]],
    )
  }
})

import { Hono } from 'hono'
import * as r from 'reqbind'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { answer, documentOf, operationOf } from './documents.js'

const [URLENCODED, MULTIPART] = ['application/x-www-form-urlencoded', 'multipart/form-data']
const Row = v.object({ n: v.number() })
const row = { type: 'object', properties: { n: { type: 'number' } }, required: ['n'] }
const conditions = 'if-match if-none-match if-modified-since if-unmodified-since'

test.each([
  ['parameter', 'get', r.parameter({ in: 'header', name: 'host', find: () => 'a' }, v.string()), '200 400', ''],
  ['apiKey', 'get', r.apiKey({ header: 'k' }), '200 401', ''],
  ['accepts', 'get', r.accepts(['text/csv']), '200 406', ''],
  ['language', 'get', r.language(['en']), '200', 'accept-language'],
  ['preconditions', 'get', r.preconditions({ required: true }), '200 304 412', conditions],
  ['preconditions', 'put', r.preconditions({ required: true }), '200 412 428', conditions],
  ['cursor', 'get', r.cursor(Row), '200 400', 'cursor limit'],
  ['messages', 'get', r.messages({ locale: r.language(['en']) }, () => undefined), '200', 'accept-language'],
  ['transaction', 'post', r.transaction({ id: r.query('id', v.number()) }, (_, run) => run({})), '200 400', 'id'],
  ['jsonLines', 'post', r.jsonLines(Row), '200 400 413 415', ''],
])('%s on %s has its statuses and parameters', async (_, method, value, statuses, names) => {
  const { responses, parameters = [] } = (await documentOf(new Hono()[method]('/', answer({ value })))).paths['/'][
    method
  ]
  expect([Object.keys(responses).join(' '), parameters.map(({ name }) => name).join(' ')]).toEqual([statuses, names])
  expect(responses[304]?.content).toBeUndefined()
})

test.each([
  ['form', r.form(Row, { type: MULTIPART }), [MULTIPART]],
  ['submission', r.submission(Row, { type: URLENCODED }), [URLENCODED]],
  ['body', r.body(Row, { type: URLENCODED }), ['application/json', URLENCODED]],
  ['jsonLines', r.jsonLines(Row), ['application/x-ndjson', 'application/jsonl']],
])('%s lists the media types that it takes', async (_, value, types) => {
  const { content } = (await operationOf({ value })).requestBody
  expect(content).toEqual(Object.fromEntries(types.map((type) => [type, { schema: row }])))
})

test('a status has each of its entries, and a stream has the schema of one item', async () => {
  const respond = r.responses({
    200: [Row, { type: 'text/csv', schema: v.string() }, { lines: Row }, { events: { added: Row } }],
  })
  const event = { event: { const: 'added' }, data: row, id: { type: 'string' } }
  expect((await operationOf({ respond })).responses[200].content).toEqual({
    'application/json': { schema: row },
    'text/csv': { schema: { type: 'string' } },
    'application/x-ndjson': { schema: row },
    'text/event-stream': { schema: { type: 'object', properties: event, required: ['event', 'data'] } },
  })
})

const Strings = v.array(v.string())
const In = v.object({ in: Strings, ne: v.optional(v.string()) })
const Tree = v.object({ name: v.string(), next: v.optional(v.lazy(() => Tree)) })
const Later = v.lazy(() => Row)

test.each([
  ['an object with a list', In, 'a[in]! a[ne]'],
  ['an optional one', v.optional(In), 'a[in] a[ne]'],
  ['objects in an object', v.object({ b: Row, c: v.nullable(Row) }), 'a[b][n]! a[c][n]'],
  ['one lazy schema twice', v.object({ b: Later, c: Later }), 'a[b][n]! a[c][n]!'],
  ['text or an object', v.union([v.string(), In]), 'a a[in] a[ne]'],
  ['a list of objects inside', v.object({ b: v.array(Row) }), 'a!'],
  ['an open object', v.looseObject({ in: Strings }), 'a!'],
  ['a recursive object', Tree, 'a!'],
])('the query parameters of %s', async (_, schema, expected) => {
  const { parameters } = await operationOf({ a: r.query('a', schema) })
  expect(parameters.map(({ name, required }) => name + (required ? '!' : '')).join(' ')).toBe(expected)
})

test.each([
  ['required text', v.string(), {}, { type: 'string', minLength: 1 }],
  ['longer text', v.pipe(v.string(), v.minLength(3)), {}, { type: 'string', minLength: 3 }],
  ['a required list', Strings, {}, { type: 'array', items: { type: 'string' }, minItems: 1 }],
  ['optional text', v.optional(v.string()), {}, { type: 'string' }],
  ['text that may be empty', v.string(), { empty: 'keep' }, { type: 'string' }],
  ['text for which a blank is null', v.nullable(v.string()), {}, { type: 'string' }],
  ['a number or null', v.nullable(v.number()), {}, { type: ['number', 'null'] }],
])('the schema of a parameter with %s', async (_, schema, options, expected) => {
  expect((await operationOf({ a: r.query('a', schema, options) })).parameters[0].schema).toEqual(expected)
})

test("describe and openapi take OpenAPI's further members", async () => {
  const shared = { externalDocs: { url: 'https://docs.example' }, servers: [{ url: '/v2' }], 'x-team': 'shop' }
  const examples = { one: { value: { n: 1 } } }
  const Sent = v.object({ n: v.optional(v.number(), 1) })
  const content = (schema) => ({ content: { 'application/json': { schema } } })
  const hook = (sent, answered) => ({
    added: { post: { requestBody: content(sent), responses: { 200: { description: 'Yes.', ...content(answered) } } } },
  })
  const described = describe({ ...shared, requestBody: { description: 'A row.', examples } })
  const app = new Hono().post('/', described, answer({ row: r.json(Row) }))

  const document = await documentOf(app, { ...shared, schemas: { Sent }, webhooks: hook(Sent, Sent) })
  const [output, input] = ['Sent', 'SentInput'].map((name) => ({ $ref: `#/components/schemas/${name}` }))
  expect(document).toMatchObject({ ...shared, webhooks: hook(output, input) })
  expect(document.paths['/'].post).toMatchObject({
    ...shared,
    requestBody: { description: 'A row.', content: { 'application/json': { schema: row, examples } } },
  })
})

import { Hono } from 'hono'
import { basic, bearer, bytes, form, guard, header, json, parts, pool, query, text } from 'reqbind'
import { middleware } from 'reqbind/hono'
import { describe } from 'reqbind/openapi'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { answer, documentOf, operationOf } from './documents.js'

const JSON_TYPE = 'application/json'
const URLENCODED = 'application/x-www-form-urlencoded'
const MULTIPART = 'multipart/form-data'
const Order = v.object({ item: v.string() })
const order = { type: 'object', properties: { item: { type: 'string' } }, required: ['item'] }
const problem = { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } }

test.each([
  ['JSON', { a: json(Order) }, true, [JSON_TYPE]],
  ['optional JSON', { a: json(v.optional(Order)) }, false, [JSON_TYPE]],
  ['JSON beside its bytes', { a: json(Order), b: bytes() }, true, [JSON_TYPE]],
  ['a form', { a: form(Order) }, true, [URLENCODED, MULTIPART]],
  ['an optional field', { a: form('a', v.optional(v.string())) }, false, [URLENCODED, MULTIPART]],
  ['a form with files', { a: form(Order), b: form('b', v.array(v.file())) }, true, [MULTIPART]],
  ['parts', { a: parts() }, true, [MULTIPART]],
  ['text', { a: text() }, false, ['text/plain']],
  ['bytes', { a: bytes() }, false, ['application/octet-stream']],
])('the request body of %s', async (_, spec, required, types) => {
  const { requestBody } = await operationOf(spec)
  expect([requestBody.required, Object.keys(requestBody.content)]).toEqual([required, types])
})

test('the fields of a form make one object, with the types of its files', async () => {
  const photo = v.pipe(v.file(), v.mimeType(['image/png']), v.maxSize(100))
  const { requestBody } = await operationOf({ a: form(Order), b: form('photo', v.optional(photo)) })
  const file = { type: 'string', format: 'binary', contentMediaType: 'image/png', maxLength: 100 }
  expect(requestBody.content[MULTIPART]).toEqual({
    schema: { ...order, properties: { item: { type: 'string', minLength: 1 }, photo: file } },
    encoding: { photo: { contentType: 'image/png' } },
  })
})

test.each([
  ['nothing', {}, undefined],
  ['a token', { a: bearer() }, [{ bearer: [] }]],
  ['a password', { a: basic() }, [{ basic: [] }]],
  ['an optional token', { a: bearer({ optional: true }) }, [{ bearer: [] }, {}]],
  ['a token that one reader requires', { a: bearer({ optional: true }), b: bearer() }, [{ bearer: [] }]],
  ['the bare header', { a: header('Authorization', v.string()) }, [{ authorization: [] }]],
])('the security of %s', async (_, spec, expected) => {
  const { security, parameters } = await operationOf(spec)
  expect([security, parameters]).toEqual([expected, undefined])
})

test('security schemes are components, where there are any', async () => {
  expect((await documentOf(new Hono())).components).not.toHaveProperty('securitySchemes')
  const app = new Hono().get('/a', answer({ a: bearer() })).get('/b', answer({ a: basic() }))
  expect((await documentOf(app)).components.securitySchemes).toEqual({
    bearer: { type: 'http', scheme: 'bearer' },
    basic: { type: 'http', scheme: 'basic' },
  })
})

test.each([
  ['nothing', {}, [], '200'],
  ['a parameter', { a: query('a', v.string()) }, [], '200 400'],
  ['a status of its own', { a: query('a', v.string(), { status: 422 }) }, [], '200 422'],
  ['a body', { a: json(Order) }, [], '200 400 413 415'],
  ['a token', { a: bearer() }, [], '200 401'],
  ['a pool', { a: pool([1]) }, [], '200 503'],
  ['a guard', {}, [middleware(guard({}, () => true))], '200 403'],
  ['a described success', {}, [describe({ responses: { 201: Order } })], '201'],
  ['a described body', {}, [describe({ requestBody: { [JSON_TYPE]: Order } })], '200 400 413 415'],
])('the statuses of %s', async (_, spec, before, expected) => {
  expect(Object.keys((await operationOf(spec, ...before)).responses).join(' ')).toBe(expected)
})

test('a 401 is a problem with a challenge', async () => {
  expect((await operationOf({ a: bearer() })).responses[401]).toEqual({
    description: 'Unauthorized',
    content: problem,
    headers: { 'www-authenticate': { schema: { type: 'string' } } },
  })
})

test('the Problem schema has every member of a real problem', async () => {
  const app = new Hono().post('/', answer({ a: json(Order) }))
  const { properties } = (await documentOf(app)).components.schemas.Problem
  const response = await app.request('/', { method: 'POST', headers: { 'content-type': JSON_TYPE }, body: '{}' })
  const body = await response.json()
  expect(Object.keys(body).sort()).toEqual(Object.keys(properties).sort())
  expect(Object.keys(body.errors[0]).sort()).toEqual(Object.keys(properties.errors.items.properties).sort())
})

test('describe takes a response as a schema, as text or in full', async () => {
  const responses = {
    200: { description: 'A sheet.', type: 'text/csv', schema: v.string(), headers: { link: v.string() } },
    201: Order,
    204: 'Deleted.',
    400: Order,
    404: 'No such order.',
    409: Order,
    default: 'Anything else.',
  }
  const string = { schema: { type: 'string' } }
  expect((await operationOf({ a: query('a', v.string()) }, describe({ responses }))).responses).toEqual({
    200: { description: 'A sheet.', content: { 'text/csv': string }, headers: { link: string } },
    201: { description: 'Success', content: { [JSON_TYPE]: { schema: order } } },
    204: { description: 'Deleted.' },
    400: { description: 'Bad Request', content: { ...problem, [JSON_TYPE]: { schema: order } } },
    404: { description: 'No such order.', content: problem },
    409: { description: 'Conflict', content: { [JSON_TYPE]: { schema: order } } },
    default: { description: 'Anything else.' },
  })
})

test('describe adds media types to a body, and overrides those that it names', async () => {
  const added = describe({ requestBody: { [JSON_TYPE]: Order, [MULTIPART]: Order } })
  const { content } = (await operationOf({ a: form('a', v.string()) }, added)).requestBody
  expect(Object.entries(content).map(([type, { schema }]) => [type, schema.required])).toEqual([
    [URLENCODED, ['a']],
    [MULTIPART, ['item']],
    [JSON_TYPE, ['item']],
  ])
})

test('descriptions add up along the chain, and requests pass through them', async () => {
  const app = new Hono()
    .use(describe({ tags: ['shop'], summary: 'Any', deprecated: true }))
    .get('/a/:id?', describe({ tags: ['orders'], summary: 'Orders', operationId: 'find' }), answer())
  const { paths } = await documentOf(app)
  const expected = { tags: ['shop', 'orders'], summary: 'Orders', deprecated: true }
  expect([paths['/a/{id}'].get, paths['/a'].get]).toMatchObject([
    { ...expected, operationId: 'find' },
    { ...expected, operationId: 'find2' },
  ])
  expect(await (await app.request('/a')).text()).toBe('ok')
})

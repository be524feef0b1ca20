import { Hono } from 'hono'
import { bean, firstOf, header, maybe, parameter, query } from 'reqbind'
import { route } from 'reqbind/hono'
import { openapi } from 'reqbind/openapi'
import * as withZod from 'reqbind/zod'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { answer, get } from '../zod/answers.js'

const giving = (found) => ({ in: 'header', name: 'x.y', find: () => found })
const NUMBERS = v.array(v.number())

test.each([
  ['7', v.number(), 7],
  ['a%20b+ü', v.string(), 'a%20b+ü'],
  ['a, b', v.string(), 'a, b'],
  ['1, 2', NUMBERS, [1, 2]],
  [['1', '2, 3'], NUMBERS, [1, 2, 3]],
  [['1', 'x'], NUMBERS, ['x.y[1] invalid: Expected a number.']],
  [['1', '2'], v.number(), [expect.stringMatching(/^x.y repeated/)]],
  [undefined, v.number(), ['x.y missing: This header is required.']],
  [[], v.optional(v.number(), 1), 1],
  [null, v.optional(v.number()), undefined],
  ['', v.number(), ['x.y empty: This header must not be empty.']],
])('it reads %j as a header would', async (found, schema, expected) => {
  expect(await answer(parameter(giving(found), schema), get(''))).toEqual(expected)
})

test('maybe and firstOf know whether it was sent, and find runs once', async () => {
  let calls = 0
  const counted = parameter({ in: 'header', name: 'host', find: () => `${++calls}` }, v.number())
  const [absent, bad] = [undefined, 'x'].map((found) => parameter(giving(found), v.number()))
  const other = header('n', v.number())
  const request = get('', { n: '9' })
  expect(await answer(firstOf(counted, other), request)).toBe(1)
  expect(await answer(firstOf(absent, other), request)).toBe(9)
  expect(await answer(maybe(absent), request)).toBeUndefined()
  expect(await answer(maybe(bad), request)).toEqual(['x.y invalid: Expected a number.'])
})

test('its issues join the others, with any library', async () => {
  const both = bean({ a: withZod.parameter(giving('0'), z.number().min(1)), n: query('n', v.number()) })
  expect(await answer(both, get(''))).toEqual([
    'x.y invalid: Expected at least 1.',
    'n missing: This parameter is required.',
  ])
})

test('a mistake throws', async () => {
  expect(() => parameter({ ...giving(''), in: 'host' }, v.string())).toThrow('"in" is one of')
  expect(() => parameter('host', v.string())).toThrow('needs { in, name, find }')
  expect(() => parameter(giving(''), v.file())).toThrow("parameter('x.y') cannot read v.file()")
  for (const found of [7, Promise.resolve('a')]) {
    await expect(answer(parameter(giving(found), v.string()), get(''))).rejects.toThrow('must return a string')
  }
})

test('OpenAPI lists its status and no input', () => {
  const spec = { shop: parameter(giving('a'), v.string(), { status: 404 }) }
  const app = new Hono().get(
    '/',
    route(spec, (_, c) => c.text('')),
  )
  const { parameters = [], responses } = openapi(app, { info: { title: 't', version: '1' } }).paths['/'].get
  expect([parameters, '404' in responses, '400' in responses]).toEqual([[], true, false])
})

import { type } from 'arktype'
import { type as type2 } from 'arktype-2'
import { Schema as S } from 'effect'
import { Hono } from 'hono'
import { hc } from 'hono/client'
import * as core from 'reqbind'
import { route } from 'reqbind/hono'
import { type Extractor, json, query, responses, type Secret, secret, type Values } from 'reqbind/standard'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'

declare function read<E extends Extractor>(extractor: E): Values<{ value: E }>['value']

const Order = type({ due: 'Date', n: 'string.numeric.parse' })
const Line = S.toStandardJSONSchemaV1(S.toStandardSchemaV1(S.Struct({ n: S.FiniteFromString })))

test("a value has its schema's output type", () => {
  expectTypeOf(read(json(Order))).toEqualTypeOf<{ due: Date; n: number }>()
  expectTypeOf(read(query('a', type2('number[]')))).toEqualTypeOf<number[]>()
  expectTypeOf(read(query(Line))).toEqualTypeOf<{ readonly n: number }>()
  expectTypeOf(read(query('a', v.date()))).toEqualTypeOf<Date>()
  expectTypeOf(read(query('a', secret(type('string'))))).toEqualTypeOf<Secret<string>>()
})

test('hc knows the inputs and the responses', async () => {
  const spec = { order: json(Order), respond: responses({ 200: Line }) }
  const app = new Hono().post(
    '/',
    route(spec, ({ respond }) => respond(200, { n: '1' })),
  )
  const { $post } = hc<typeof app>('').index
  const response = await $post({ json: { due: '2024-05-01', n: '1' } })
  if (response.status === 200) expectTypeOf((await response.json()).n).toEqualTypeOf<number>()
  // @ts-expect-error: `due` is required.
  await $post({ json: { n: '1' } })
})

test('the wrong entry, or a schema with no JSON Schema, is a type error', () => {
  // @ts-expect-error: ArkType needs reqbind/standard.
  core.json(Order)
  // @ts-expect-error: it lacks toStandardJSONSchemaV1.
  json(S.toStandardSchemaV1(S.String))
})

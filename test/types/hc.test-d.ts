// What `hc` knows of the extractors that real APIs add.

import { Hono } from 'hono'
import { hc, type InferRequestType } from 'hono/client'
import {
  accepts,
  apiKey,
  attempt,
  cursor,
  firstOf,
  jsonLines,
  language,
  maybe,
  messages,
  type ProblemBody,
  parameter,
  preconditions,
  provide,
  responses,
  type Spec,
  scopes,
} from 'reqbind'
import { type ClientInput, middleware, route, type SpecResponse } from 'reqbind/hono'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'

declare function sent<S extends Spec>(spec: S): ClientInput<S>['in']
declare function statuses<S extends Spec>(spec: S): SpecResponse<S>['_status']

const Row = v.object({ id: v.bigint() })
const key = apiKey({ header: 'x-api-key' })
const writers = scopes(
  provide({ key }, () => ['write']),
  ['write'],
)
const type = accepts(['application/json', 'text/csv'])
const locale = language(['en', 'de'])
const translated = messages({ locale }, () => undefined)
const tenant = parameter({ in: 'header', name: 'host', find: () => 'acme' }, v.string())

test('each has its statuses', () => {
  expectTypeOf(statuses({ key })).toEqualTypeOf<400 | 401>()
  expectTypeOf(statuses({ writers })).toEqualTypeOf<400 | 401 | 403>()
  expectTypeOf(statuses({ type })).toEqualTypeOf<400 | 406>()
  expectTypeOf(statuses({ check: preconditions() })).toEqualTypeOf<400 | 412>()
  expectTypeOf(statuses({ check: preconditions({ required: true }) })).toEqualTypeOf<400 | 412 | 428>()
  expectTypeOf(statuses({ rows: jsonLines(Row) })).toEqualTypeOf<400 | 413 | 415>()
  expectTypeOf(statuses({ translated, tenant, page: cursor(Row) })).toEqualTypeOf<400>()
})

test('they keep their statuses in maybe and firstOf, and lose them in attempt', () => {
  expectTypeOf(statuses({ rows: maybe(jsonLines(Row)) })).toEqualTypeOf<400 | 413 | 415>()
  expectTypeOf(statuses({ who: firstOf(tenant, key) })).toEqualTypeOf<400 | 401>()
  expectTypeOf(statuses({ type: attempt(type), key: attempt(key) })).toEqualTypeOf<400>()
})

test('their inputs are optional, and join those of the same source', () => {
  expectTypeOf(sent({ writers, type, translated })).toEqualTypeOf<{
    header?: { 'x-api-key'?: string | undefined; accept?: string | undefined; 'accept-language'?: string | undefined }
  }>()
  expectTypeOf(
    sent({ page: cursor(Row, { names: { cursor: 'after' } }), key: apiKey({ query: 'key' }) }),
  ).toEqualTypeOf<{
    query?: { after?: string | undefined; limit?: string | undefined; key?: string | undefined }
  }>()
})

test('hc has no argument for a source of your own, or for JSON Lines', () => {
  expectTypeOf<keyof ReturnType<typeof sent<{ tenant: typeof tenant }>>>().toBeNever()
  const input = sent({ rows: jsonLines(Row) })
  expectTypeOf<keyof typeof input>().toBeNever()
})

const app = new Hono()
  .get(
    '/row',
    route(
      { check: preconditions(), respond: responses({ 200: Row }) },
      ({ check, respond }) => check({ etag: 'v7' }) ?? respond(200, { id: 1n }),
    ),
  )
  .post('/guarded', middleware(translated, writers), (c) => c.json(1, 200))
const client = hc<typeof app>('/')

test("a handler that returns its check's answer has the 304", async () => {
  const response = await client.row.$get({ header: { 'if-none-match': '"v7"' } })
  expectTypeOf(response.status).toEqualTypeOf<200 | 304 | 400 | 412>()
  if (response.status === 200) expectTypeOf(await response.json()).toEqualTypeOf<{ id: string }>()
  if (response.status === 412) expectTypeOf(await response.json()).toEqualTypeOf<ProblemBody>()
})

test('as middleware, scopes and messages show their inputs and refusals', async () => {
  type Headers = NonNullable<InferRequestType<typeof client.guarded.$post>['header']>
  expectTypeOf<keyof Headers>().toEqualTypeOf<'x-api-key' | 'accept-language'>()
  expectTypeOf((await client.guarded.$post({})).status).toEqualTypeOf<200 | 400 | 401 | 403>()
})

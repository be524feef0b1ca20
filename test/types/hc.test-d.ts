// What `hc` knows of the extractors that real APIs add.

import { type as ark } from 'arktype'
import { Schema } from 'effect'
import { Hono } from 'hono'
import { hc, type InferRequestType, type InferResponseType } from 'hono/client'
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
import * as standard from 'reqbind/standard'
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

test('a Standard Schema gives the inputs, and the items of a stream', () => {
  const Filter = ark({ n: 'number', 'tags?': 'string[]', since: 'Date' })
  const Line = Schema.toStandardJSONSchemaV1(
    Schema.toStandardSchemaV1(Schema.Struct({ n: Schema.FiniteFromString, ids: Schema.Array(Schema.String) })),
  )
  const spec = {
    filter: standard.query(Filter),
    line: standard.json(Line),
    respond: standard.responses({ 200: { lines: Line }, 201: { events: { found: Filter } } }),
  }
  const routes = new Hono().post(
    '/',
    route(spec, ({ filter, respond }) =>
      filter.n ? respond(200, [{ n: '1', ids: [] }]) : respond(201, [{ event: 'found', data: filter }]),
    ),
  )
  const { $post } = hc<typeof routes>('/').index
  $post({ query: { n: '1', tags: ['a'], since: '2030-01-31' }, json: { n: '1', ids: ['a'] } })
  // @ts-expect-error this is the output
  $post({ query: { n: '1', since: '2030-01-31' }, json: { n: 1, ids: [] } })
  expectTypeOf<InferResponseType<typeof $post, 200>>().toEqualTypeOf<{ readonly n: number; readonly ids: string[] }>()
  expectTypeOf<InferResponseType<typeof $post, 201>['data']>().toEqualTypeOf<{
    n: number
    tags?: string[]
    since: string
  }>()
})

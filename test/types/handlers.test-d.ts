import { err, ok, okAsync, type ResultAsync } from 'neverthrow'
import { extract, type FetchHandler, handler, type Problem, problem, query, toResponse } from 'reqbind'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'

const spec = { ids: query('id', v.array(v.number())) }
declare const request: Request

test('extract gives a result of the values or a problem', async () => {
  expectTypeOf(extract(spec, request)).toEqualTypeOf<ResultAsync<{ ids: number[] }, Problem>>()
  const result = await extract(spec, request, { path: '/orders' })
  // @ts-expect-error the result has not been looked at
  result.value
  if (result.isErr()) expectTypeOf(toResponse(result.error)).toEqualTypeOf<Response>()
  // @ts-expect-error a URL is no request
  extract(spec, '/orders?id=1')
})

test('a handler gets its values with no annotation', () => {
  const fetch = handler(spec, (values, given) => {
    expectTypeOf(values).toEqualTypeOf<{ ids: number[] }>()
    expectTypeOf(given).toEqualTypeOf<Request>()
    return new Response()
  })
  expectTypeOf(fetch).toEqualTypeOf<FetchHandler>()
  // @ts-expect-error the spec has no such value
  handler(spec, ({ id }) => Response.json(id))
  // @ts-expect-error a schema is no extractor
  handler({ id: v.number() }, () => new Response())
})

test('a handler answers with a response or a problem, bare or in a result, now or later', () => {
  handler(spec, async () => new Response())
  handler(spec, () => problem(404))
  handler(spec, () => okAsync(new Response()))
  handler(spec, async ({ ids }) => (ids.length ? ok(new Response()) : err(problem(404))))
  // @ts-expect-error data is no response
  handler(spec, ({ ids }) => ({ ids }))
  // @ts-expect-error nothing is returned
  handler(spec, () => {})
  // @ts-expect-error an err holds a problem
  handler(spec, () => err('not found'))
})

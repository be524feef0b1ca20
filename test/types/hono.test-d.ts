import { type Context, Hono, type MiddlewareHandler } from 'hono'
import { every } from 'hono/combine'
import { createFactory } from 'hono/factory'
import { err, ok, okAsync } from 'neverthrow'
import { bearer, filter, header, key, problem, query } from 'reqbind'
import { bind, middleware, route, variable } from 'reqbind/hono'
import { describe, openapi } from 'reqbind/openapi'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'

const spec = { ids: query('id', v.array(v.number())) }
const CurrentUser = key('user').of<{ name: string }>()
const auth = middleware(filter(CurrentUser, { token: bearer() }, ({ token }) => ({ name: token })))
type Env = { Bindings: { REGION: string }; Variables: { requestId: number } }

test("bind adds its values to the app's own variables, past other middleware", () => {
  const more = bind({ tenant: header('x-tenant', v.string()), user: CurrentUser })
  new Hono<Env>().get('/', auth, bind(spec), describe({ summary: 'Orders' }), more, (c) => {
    expectTypeOf(c.var.ids).toEqualTypeOf<number[]>()
    expectTypeOf(c.get('tenant')).toEqualTypeOf<string>()
    expectTypeOf(c.var.user).toEqualTypeOf<{ name: string }>()
    expectTypeOf(c.var.requestId).toEqualTypeOf<number>()
    // @ts-expect-error nothing binds this
    c.var.limit
    return c.text(c.env.REGION)
  })
  // @ts-expect-error a schema is no extractor
  bind({ id: v.number() })
})

test('bind under use types the routes that are chained to it', () => {
  new Hono().use(bind(spec)).get('/', (c) => {
    expectTypeOf(c.var.ids).toEqualTypeOf<number[]>()
    return c.text('ok')
  })
})

test("route infers its values, and takes the app's types from an annotation", () => {
  const claims = variable<{ sub: string }>('jwtPayload', { optional: true })
  new Hono<Env>().get(
    '/',
    auth,
    route({ ...spec, claims }, (values, c: Context<Env>) => {
      expectTypeOf(values).toEqualTypeOf<{ ids: number[]; claims: { sub: string } | undefined }>()
      return c.text(c.env.REGION)
    }),
  )
})

test('route must answer', () => {
  route(spec, ({ ids }, c) => okAsync(ids).map((found) => c.json(found)))
  route(spec, async ({ ids }, c) => (ids.length ? ok(c.json(ids)) : err(problem(404))))
  // @ts-expect-error data is no response
  route(spec, ({ ids }) => ids)
  // @ts-expect-error the spec has no such value
  route(spec, ({ id }, c) => c.json(id))
})

test('bind fits every way that Hono has to add middleware', () => {
  const app = new Hono<Env>().use('/admin/*', auth, bind(spec), describe({ tags: ['admin'] }))
  app.on(['GET', 'POST'], '/a', bind(spec), (c) => c.json(c.var.ids.length))
  app.get(
    '/b',
    bind(spec),
    route(spec, ({ ids }, c) => c.json(ids)),
  )
  app.get('/c', ...createFactory().createHandlers(bind(spec), (c) => c.json(c.var.ids.length)))
  app.get('/d', every(auth, bind(spec)), (c) => c.text('ok'))
  expectTypeOf(bind(spec)).toExtend<MiddlewareHandler>()
})

test('middleware takes filters alone', () => {
  // @ts-expect-error an extractor is no filter
  middleware(bearer())
})

test('openapi takes an app or routes, and its document can be sent as JSON', () => {
  const info = { title: 'Orders', version: '1' }
  const app = new Hono<Env>().basePath('/v1')
  app.get('/openapi.json', (c) => c.json(openapi(app, { info })))
  openapi([{ method: 'GET', path: '/', handler: () => new Response(), responses: { 200: v.string() } }], { info })
  // @ts-expect-error a document needs a version
  openapi(app, { info: { title: 'Orders' } })
  // @ts-expect-error a route needs a method
  openapi([{ path: '/', handler: () => new Response() }], { info })
  // @ts-expect-error a response is a valibot schema, and not a JSON Schema
  describe({ responses: { 200: { schema: { type: 'string' } } } })
})

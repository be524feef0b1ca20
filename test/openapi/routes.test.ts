import { Hono } from 'hono'
import { cors } from 'hono/cors'
import { around, bearer, dataTables, filter, guard, handler, header, json, key, path, query } from 'reqbind'
import { bind, middleware } from 'reqbind/hono'
import { describe, openapi } from 'reqbind/openapi'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { answer, documentOf, info, outline } from './documents.js'

const Tenant = key('tenant').of()
const tenancy = filter(Tenant, { tenant: header('tenant', v.string()) }, ({ tenant }) => tenant)
const q = { q: query('q', v.string()) }
const plain = (c) => c.text('ok')

test.each([
  [
    'bind and route',
    () => new Hono().get('/a', bind(q), plain).put('/a', answer(q)),
    ['get /a query:q', 'put /a query:q'],
  ],
  ['a route with no declaration', () => new Hono().use(cors()).get('/a', plain), ['get /a']],
  ['a last handler that takes next', () => new Hono().get('/a', bind(q), (c, _) => plain(c)), ['get /a query:q']],
  ['middleware with no route', () => new Hono().use('/a', bind(q)).get('/b/*', cors()).get('/c', bind(q)), []],
  ['a fallback', () => new Hono().use(middleware(tenancy)).get('*', plain), []],
  ['a fallback for all methods', () => new Hono().use(bind(q)).get('/a', plain).all('*', plain), ['get /a query:q']],
  [
    'a wildcard route with inputs',
    () => new Hono().get('/a/*', bind(q), cors(), plain),
    ['get /a/{wildcard} path:wildcard query:q'],
  ],
  ['a base path', () => new Hono().basePath('/v1').get('/a', answer(q)), ['get /v1/a query:q']],
  [
    'sub-apps with their own error handlers',
    () => {
      const inner = new Hono().onError(plain).use(middleware(tenancy)).get('/:id', answer(q))
      return new Hono().route('/v1', new Hono().onError(plain).route('/users', inner)).get('/other', plain)
    },
    ['get /v1/users/{id} path:id query:q header:tenant', 'get /other'],
  ],
  [
    "such sub-apps, if Hono renames its wrapper's member",
    () => {
      const inner = new Hono().onError(plain).use(middleware(tenancy)).get('/:id', answer(q)).get('/', plain)
      const app = new Hono().route('/v1', new Hono().onError(plain).route('/users', inner))
      for (const route of app.routes) {
        for (let wrapper = route.handler; wrapper.__COMPOSED_HANDLER; wrapper = wrapper.renamed) {
          wrapper.renamed = wrapper.__COMPOSED_HANDLER
          Reflect.deleteProperty(wrapper, '__COMPOSED_HANDLER')
        }
      }
      return app
    },
    ['get /v1/users/{id} path:id query:q header:tenant', 'get /v1/users header:tenant'],
  ],
  ['several methods', () => new Hono().on(['GET', 'PURGE', 'DELETE'], '/a', plain), ['get /a', 'delete /a']],
  ['all methods', () => new Hono().all('/a', plain), ['get /a', 'post /a', 'put /a', 'patch /a', 'delete /a']],
  ['the first of two routes', () => new Hono().get('/a', answer(q)).get('/a', answer()), ['get /a query:q']],
  [
    'paths that differ in names alone',
    () => new Hono().get('/:id', plain).put('/:user', answer({ user: path('user', v.number()) })),
    ['get /{id} path:id', 'put /{id} path:id'],
  ],
  [
    'middleware of one method',
    () => new Hono().post('*', bind(q)).on(['GET', 'POST'], '/a', plain),
    ['get /a', 'post /a query:q'],
  ],
  ['middleware added too late', () => new Hono().get('/a', plain).use(bind(q)), ['get /a']],
  [
    'hidden routes',
    () =>
      new Hono()
        .use('/a/*', describe({ hidden: true }))
        .get('/a/b', plain)
        .get('/b', plain),
    ['get /b'],
  ],
])('lists %s', async (_, make, expected) => {
  expect(outline(await documentOf(make()))).toEqual(expected)
})

const PREFIXES = ['*', '/', '/a', '/a/*', '/a*', '/ab/*', '/:x', '/:x/*', '/a/:x?', '/*/b', '/a/:x{[0-9]+}', '/a/b/*']
const ROUTES = ['/', '/a', '/a/', '/ab', '/a/b', '/a/1', '/a/b/c', '/c/b']

test.each(PREFIXES)('middleware under %s is documented for just the routes that Hono runs it for', async (prefix) => {
  for (const pattern of ROUTES) {
    const app = new Hono().use(prefix, bind(q)).get(pattern, plain)
    const isDocumented = 'parameters' in openapi(app, { info }).paths[pattern].get
    expect([pattern, isDocumented]).toEqual([pattern, (await app.request(pattern)).status === 400])
  }
})

test('middleware may know a path parameter by another name', async () => {
  const app = new Hono().use('/users/:user/*', bind({ user: path('user', v.number()) })).get('/users/:id/orders', plain)
  const { parameters } = (await documentOf(app)).paths['/users/{id}/orders'].get
  expect(parameters).toEqual([{ name: 'id', in: 'path', required: true, schema: { type: 'number' } }])
})

test('a body is left out of GET, and dataTables follows the method', async () => {
  const app = new Hono()
    .on(['GET', 'POST'], '/table', answer({ table: dataTables({ columns: ['id'] }) }))
    .get('/body', answer({ body: json(v.string()) }))
  const { paths } = await documentOf(app)
  const { get, post } = paths['/table']
  expect(get.parameters.map(({ name }) => name)).toEqual(expect.arrayContaining(['draw', 'start', 'length']))
  expect([get.requestBody, post.parameters, paths['/body'].get.requestBody]).toEqual([undefined, undefined, undefined])
  expect(Object.keys(post.requestBody.content)).toEqual([
    'application/json',
    'application/x-www-form-urlencoded',
    'multipart/form-data',
  ])
})

const respond = () => new Response()

test('plain routes bring their filters, their own path and their description', async () => {
  const logged = around((_, next) => next())
  const one = handler({ id: path('id', v.number()), ...q }, respond, { path: '/users/:id' })
  const document = await documentOf([
    { method: 'GET', handler: logged(tenancy(one)), summary: 'One user' },
    { method: ['post', 'put'], path: '/users', handler: respond },
  ])
  expect(outline(document)).toEqual(['get /users/{id} path:id query:q header:tenant', 'post /users', 'put /users'])
  expect(document.paths['/users/{id}'].get.summary).toBe('One user')
})

test('a plain route with no path is a mistake', () => {
  expect(() => openapi([{ method: 'GET', handler: respond }], { info })).toThrow('A GET route has no path.')
})

test('filters around the whole app apply to every route', async () => {
  const filters = [tenancy, guard({ token: bearer() }, () => true)]
  const document = await documentOf(new Hono().get('/a', plain), { filters })
  expect(outline(document)).toEqual(['get /a header:tenant'])
  expect(document.paths['/a'].get.security).toEqual([{ bearer: [] }])
})

test('the document is plain data, which shares nothing with the next one', async () => {
  const options = { info, servers: [{ url: '/api' }], tags: [{ name: 'a' }] }
  const app = new Hono().get('/a', answer(q))
  const first = await documentOf(app, options)
  expect(first).toMatchObject({ openapi: '3.1.0', ...options })
  const text = JSON.stringify(first)
  first.components.schemas.Problem.type = first.info.title = 'changed'
  expect(openapi(app, options)).toStrictEqual(JSON.parse(text))
})

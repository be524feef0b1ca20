import { Hono } from 'hono'
import { describe as describeRoute, openapi } from 'reqbind/openapi'
import { convert, form, handler, json, onProblem, query, responses, secret } from 'reqbind/zod'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as z from 'zod'
import * as mini from 'zod/mini'

const info = { title: 'T', version: '1' }

/** The schema in every place where one can stand. */
function documentOf(schema, options = {}) {
  const routes = [
    { a: json(schema) },
    { a: query('a', schema) },
    { a: form('a', schema) },
    { a: responses({ 200: schema }) },
  ]
  return openapi(
    routes.map((spec, at) => ({ method: 'POST', path: `/${at}`, handler: handler(spec, () => new Response()) })),
    { info, ...options },
  )
}

const ZTree = z
  .object({
    n: z.number(),
    get children() {
      return z.array(ZTree)
    },
  })
  .meta({ id: 'Tree' })
const VTree = v.pipe(v.object({ n: v.number(), children: v.array(v.lazy(() => VTree)) }), v.metadata({ id: 'Tree' }))
const ZUser = z.object({ age: z.int().default(1) }).meta({ id: 'User', description: 'Someone.' })
const VUser = v.pipe(
  v.object({ age: v.optional(v.pipe(v.number(), v.integer()), 1) }),
  v.metadata({ id: 'User', description: 'Someone.' }),
)
const tagged = (r, tag: string) => r.object({ k: r.literal(tag) })

test.each([
  [
    'bounds',
    z.int().min(1).lt(9).multipleOf(2),
    v.pipe(v.number(), v.integer(), v.minValue(1), v.ltValue(9), v.multipleOf(2)),
  ],
  ['text', z.string().trim().min(1).regex(/^a/), v.pipe(v.string(), v.trim(), v.minLength(1), v.regex(/^a/))],
  ['a format', z.url(), v.pipe(v.string(), v.url())],
  [
    'scalars',
    z.object({ a: z.date(), b: z.bigint(), c: z.coerce.boolean() }),
    v.object({ a: v.date(), b: v.bigint(), c: v.boolean() }),
  ],
  [
    'choices',
    z.union([z.enum(['a', 'b']), z.literal(1), z.null()]),
    v.union([v.picklist(['a', 'b']), v.literal(1), v.null()]),
  ],
  [
    'presence',
    z.object({ a: z.string().nullish(), b: z.string().optional().nullable() }),
    v.object({ a: v.nullish(v.string()), b: v.nullish(v.string()) }),
  ],
  ['a fixed default', z.array(z.string()).default(['a']), v.optional(v.array(v.string()), ['a'])],
  ['a computed default', z.number().default(Date.now), v.optional(v.number(), Date.now)],
  [
    'catch',
    z.object({ a: z.number().min(1).catch(0) }),
    v.object({ a: v.fallback(v.pipe(v.number(), v.minValue(1)), 0) }),
  ],
  [
    'open objects',
    z.looseObject({ a: z.record(z.string(), z.number()) }),
    v.looseObject({ a: v.record(v.string(), v.number()) }),
  ],
  ['enum keys', z.record(z.enum(['a']), z.number()), v.strictObject({ a: v.number() })],
  ['a set', z.set(z.number()).max(2), v.pipe(v.set(v.number()), v.maxSize(2))],
  [
    'tags',
    z.discriminatedUnion('k', [tagged(z, 'a'), tagged(z, 'b')]),
    v.variant('k', [tagged(v, 'a'), tagged(v, 'b')]),
  ],
  ['an intersection', tagged(z, 'a').and(z.object({})), v.intersect([tagged(v, 'a'), v.object({})])],
  [
    'a pipe',
    z.string().transform(Number).pipe(z.number().min(1)),
    v.pipe(v.string(), v.transform(Number), v.number(), v.minValue(1)),
  ],
  ['a secret', secret(z.string().default('x')), secret(v.optional(v.string(), 'x'))],
  [
    'convert',
    convert(Number),
    v.pipe(
      v.string(),
      v.transform((text) => +text),
    ),
  ],
  ['words', z.string().describe('A name.').max(5), v.pipe(v.string(), v.description('A name.'), v.maxLength(5))],
  [
    'mini',
    mini.string().check(mini.maxLength(5), mini.meta({ id: 'Name' })),
    v.pipe(v.string(), v.maxLength(5), v.metadata({ id: 'Name' })),
  ],
  [
    'a name',
    z.object({ a: ZUser, b: ZUser.describe('Boss.') }),
    v.object({ a: VUser, b: v.pipe(VUser, v.description('Boss.')) }),
  ],
  ['recursion', ZTree, VTree],
])('%s comes out as for valibot', (_, schema, twin) => {
  expect(documentOf(schema)).toEqual(documentOf(twin))
})

test('a file comes out as for valibot', () => {
  const bodyOf = (schema) =>
    openapi([{ method: 'POST', path: '/', handler: handler({ a: form('a', schema) }, () => new Response()) }], { info })
  expect(bodyOf(z.file().mime(['image/png']))).toEqual(bodyOf(v.pipe(v.file(), v.mimeType(['image/png']))))
})

test('`schemas`, `describe` and `onProblem` take zod schemas', () => {
  const written = (r) => {
    const Order = r.object({ id: r.number() })
    const inner = onProblem(() => undefined, { schema: r.object({ error: r.string() }) })(
      handler({ order: json(Order) }, () => new Response()),
    )
    const app = new Hono().get('/', describeRoute({ responses: { 200: r.array(Order) } }), (c) => c.text(''))
    return [app, [{ method: 'POST', path: '/', handler: inner, responses: { 201: Order } }]].map((routes) =>
      openapi(routes, { info, schemas: { Order } }),
    )
  }
  expect(written(z)).toEqual(written(v))
})

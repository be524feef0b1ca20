import {
  type BasicCredentials,
  basic,
  bean,
  bearer,
  cookie,
  dataTables,
  type Extractor,
  fields,
  header,
  matrix,
  type Page,
  pageLinks,
  path,
  query,
  request,
  type Secret,
  type SortKey,
  secret,
  selector,
  sort,
  type Values,
} from 'reqbind'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'

declare function read<E extends Extractor>(extractor: E): Values<{ value: E }>['value']

test("a named parameter has its schema's output type, in every source", () => {
  expectTypeOf(read(query('id', v.array(v.number())))).toEqualTypeOf<number[]>()
  expectTypeOf(read(header('since', v.date()))).toEqualTypeOf<Date>()
  expectTypeOf(read(cookie('theme', v.picklist(['dark', 'light'])))).toEqualTypeOf<'dark' | 'light'>()
  expectTypeOf(read(path('id', v.bigint()))).toEqualTypeOf<bigint>()
  expectTypeOf(read(matrix('id', v.set(v.number()), { segment: 'users' }))).toEqualTypeOf<Set<number>>()
})

test('an object schema with no name is a bean, in every source', () => {
  const Range = v.object({ from: v.number(), to: v.optional(v.number(), 9) })
  type Range = { from: number; to: number }
  expectTypeOf(read(query(Range))).toEqualTypeOf<Range>()
  expectTypeOf(read(header(Range))).toEqualTypeOf<Range>()
  expectTypeOf(read(cookie(Range))).toEqualTypeOf<Range>()
  expectTypeOf(read(path(Range))).toEqualTypeOf<Range>()
  expectTypeOf(read(matrix(Range))).toEqualTypeOf<Range>()
})

test('optionals, defaults, transforms and asynchronous schemas carry through', () => {
  expectTypeOf(read(query('a', v.optional(v.number())))).toEqualTypeOf<number | undefined>()
  expectTypeOf(read(query('a', v.optional(v.number(), 1)))).toEqualTypeOf<number>()
  expectTypeOf(read(query('a', v.nullable(v.number())))).toEqualTypeOf<number | null>()
  expectTypeOf(
    read(
      query(
        'a',
        v.pipe(
          v.string(),
          v.transform((text) => new URL(text)),
        ),
      ),
    ),
  ).toEqualTypeOf<URL>()
  expectTypeOf(
    read(
      query(
        'a',
        v.pipeAsync(
          v.string(),
          v.transformAsync(async () => 1),
        ),
      ),
    ),
  ).toEqualTypeOf<number>()
})

test('a brand keeps one id from standing for another', () => {
  const CustomerId = v.pipe(v.string(), v.brand('Customer'))
  expectTypeOf(read(path('id', CustomerId))).toEqualTypeOf<v.InferOutput<typeof CustomerId>>()
  expectTypeOf(read(path('id', v.pipe(v.string(), v.brand('Order'))))).not.toExtend<v.InferOutput<typeof CustomerId>>()
})

test('a source refuses what is no schema, and options that are not its own', () => {
  // @ts-expect-error the schema is missing
  query('id')
  // @ts-expect-error the schema is not called
  query('id', v.number)
  // @ts-expect-error there is no such choice
  query('id', v.number(), { repeated: 'all' })
  // @ts-expect-error only matrix has segments
  query('id', v.number(), { segment: 'users' })
  // @ts-expect-error the first cookie always wins
  cookie('id', v.number(), { repeated: 'last' })
})

test('beans nest', () => {
  const nested = bean({ request, inner: bean({ ids: query('id', v.array(v.number())) }) })
  expectTypeOf(read(nested)).toEqualTypeOf<{ request: Request; inner: { ids: number[] } }>()
  // @ts-expect-error a schema is no extractor
  bean({ id: v.number() })
})

test('credentials are there unless they are optional', () => {
  expectTypeOf(read(bearer())).toEqualTypeOf<string>()
  expectTypeOf(read(bearer({ optional: true }))).toEqualTypeOf<string | undefined>()
  expectTypeOf(read(basic({ realm: 'admin' }))).toEqualTypeOf<BasicCredentials>()
  expectTypeOf(read(basic({ optional: true }))).toEqualTypeOf<BasicCredentials | undefined>()
})

test('a secret must be revealed', () => {
  expectTypeOf(read(header('key', secret(v.string())))).toEqualTypeOf<Secret<string>>()
  expectTypeOf(read(header('key', secret(v.optional(v.number()))))?.reveal()).toEqualTypeOf<number | undefined>()
  expectTypeOf(read(header('key', secret(v.string())))).not.toExtend<string>()
})

test('paging, orders and fieldsets are typed by their allow-lists', () => {
  expectTypeOf(read(selector())).toEqualTypeOf<Page>()
  expectTypeOf(pageLinks(read(request), read(selector()), 10)).toEqualTypeOf<string>()
  expectTypeOf(read(sort(['age', 'name']))).toEqualTypeOf<SortKey<'age' | 'name'>[]>()
  expectTypeOf(read(fields(['age', 'name'], { name: 'only' }))).toEqualTypeOf<('age' | 'name')[]>()
  expectTypeOf(read(dataTables({ columns: ['age', 'name'] })).order).toEqualTypeOf<SortKey<'age' | 'name'>[]>()
})

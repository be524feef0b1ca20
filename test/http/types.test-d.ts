import {
  accepts,
  apiKey,
  bearer,
  cursor,
  filter,
  handler,
  key,
  language,
  maybe,
  messages,
  type NeedsOf,
  preconditions,
  problem,
  provide,
  scopes,
  type Values,
} from 'reqbind'
import { cursor as zodCursor } from 'reqbind/zod'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

test('the values', () => {
  const spec = {
    key: apiKey({ header: 'x-api-key' }),
    optional: apiKey({ query: 'key', optional: true }),
    type: accepts(['application/json', 'text/csv']),
    locale: maybe(language(['en', 'de'])),
  }
  expectTypeOf<Values<typeof spec>>().toEqualTypeOf<{
    key: string
    optional: string | undefined
    type: 'application/json' | 'text/csv'
    locale: 'en' | 'de' | undefined
  }>()
  // @ts-expect-error A key has one place.
  apiKey({ header: 'a', query: 'b' })
})

test('scopes needs what its extractor needs, and takes no string', () => {
  const spec = { may: scopes(key('granted').of<Set<string>>(), ['read']) }
  expectTypeOf<NeedsOf<typeof spec>>().toEqualTypeOf<'granted'>()
  // @ts-expect-error
  scopes(bearer(), ['read'])
})

test("a cursor gives its schema's output, and encodes its input", () => {
  const spec = { a: cursor(v.pipe(v.string(), v.transform(Number))), b: zodCursor(z.object({ at: z.date() })) }
  handler({ ...spec, check: preconditions() }, ({ a, b, check }) => {
    expectTypeOf(a.after).toEqualTypeOf<number | undefined>()
    expectTypeOf(a.encode).parameter(0).toEqualTypeOf<string>()
    expectTypeOf(b.after).toEqualTypeOf<{ at: Date } | undefined>()
    return check({ etag: 'v7' }) ?? check(undefined) ?? new Response()
  })
})

test('messages gets the values of its spec, and is synchronous', () => {
  messages({ locale: language(['en']) }, (_, values) => void expectTypeOf(values).toEqualTypeOf<{ locale: 'en' }>())
  // @ts-expect-error
  messages({}, async () => 'late')
})

test("a copy of a problem is no part of a provider's value", () => {
  const copy = { ...problem(401), detail: 'Expired.' }
  const spec = { n: provide({}, () => (Math.random() ? copy : 1)), me: filter(key('me').of<string>(), {}, () => copy) }
  expectTypeOf<Values<typeof spec>>().toEqualTypeOf<{ n: 1; me: string }>()
})

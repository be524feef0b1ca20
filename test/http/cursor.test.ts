import { attempt, bean, cursor, firstOf, maybe, query, selector } from 'reqbind'
import { cursor as zodCursor } from 'reqbind/zod'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { bad, outcome, problemOf } from '../binding.js'

const Position = v.object({ at: v.date(), id: v.bigint(), name: v.string() })
const POSITION = { at: new Date(5), id: 9007199254740993n, name: 'é?&+/ÿ😀' }
const page = cursor(Position, { limit: 2, max: 5 })
const textOf = (json: string) => Buffer.from(json).toString('base64url')

test.each([
  ['valibot', page],
  [
    'valibot, asynchronous',
    cursor(
      v.pipeAsync(
        Position,
        v.checkAsync(async () => true),
      ),
    ),
  ],
  ['zod', zodCursor(z.object({ at: z.date(), id: z.bigint(), name: z.string() }))],
])('with %s, a position comes back, and no other column leaves', async (_, page) => {
  const first = await outcome(page, '/')
  const text = first.encode({ ...POSITION, passwordHash: 'hush' })
  // Clients keep cursors, so the text is a format.
  expect(text).toBe(
    'eyJhdCI6IjE5NzAtMDEtMDFUMDA6MDA6MDAuMDA1WiIsImlkIjoiOTAwNzE5OTI1NDc0MDk5MyIsIm5hbWUiOiLDqT8mKy_Dv_CfmIAifQ',
  )
  expect(first.after).toBeUndefined()
  expect(await outcome(page, `/?limit=5&cursor=${text}`)).toEqual({ after: POSITION, limit: 5, encode: first.encode })
})

class Entity {
  get id() {
    return 7
  }
}
const Id = v.object({ id: v.number() })

test.each([
  [v.number(), 0, '0'],
  [v.nullable(v.string()), null, 'null'],
  [v.tuple([v.string(), Id]), ['a', { id: 1, hash: 'x' }], '["a",{"id":1}]'],
  [v.object({ by: v.array(Id) }), { by: [{ id: 1, hash: 'x' }] }, '{"by":[{"id":1}]}'],
  [v.union([Id, v.object({ name: v.string() })]), { name: 'a', hash: 'x' }, '{"name":"a"}'],
  [v.record(v.string(), v.number()), { a: 1 }, '{"a":1}'],
  [v.looseObject({}), { a: { b: 1 } }, '{"a":{"b":1}}'],
  [Id, new Entity(), '{"id":7}'],
])('a cursor holds what its schema reads (%#)', async (schema, position, json) => {
  expect((await outcome(cursor(schema), '/')).encode(position)).toBe(textOf(json))
  expect((await outcome(cursor(schema), `/?cursor=${textOf(json)}`)).after).toEqual(JSON.parse(json))
})

test.each([
  ['other members', `cursor=${textOf('{}')}`],
  ['no JSON', `cursor=${textOf('{"at')}`],
  ['deep JSON', `cursor=${textOf('['.repeat(5000))}`],
  ['no UTF-8', 'cursor=_w'],
  ['no base64url', 'cursor=e30='],
  ['half a byte', 'cursor=e'],
  ['a bad escape', 'cursor=%ff'],
  ['two', 'cursor=e30&cursor=e30'],
  ['an object', 'cursor[at]=1'],
])('%s is one invalid issue', async (_, search) => {
  expect((await problemOf(page, `/?${search}`)).errors).toEqual([
    { in: 'query', name: 'cursor', code: 'invalid', detail: 'Expected a cursor that this list has given.' },
  ])
})

const named = cursor(Id, { names: { cursor: 'page[after]', limit: 'page[size]' } })
const strict = query(v.strictObject({}))

test.each([
  ['a blank', page, '/?cursor=&limit=', { after: undefined, limit: 2 }],
  ['two faults', page, '/?cursor=x&limit=6', bad('query cursor invalid', 'query limit invalid')],
  ['other names', named, `/?page[after]=${textOf('{"id":1}')}&page[size]=3`, { after: { id: 1 }, limit: 3 }],
  ['a strict neighbour', bean({ page, strict }), '/?limit=1&cursor=', { page: { limit: 1 } }],
  ['maybe', bean({ page: maybe(page) }), '/', { page: undefined }],
  ['firstOf', firstOf(page, selector()), '/?offset=3', { offset: 3 }],
  ['attempt', attempt(page), '/?cursor=x', { error: { status: 400 } }],
])('%s', async (_, extractor, url, expected) => expect(await outcome(extractor, url)).toMatchObject(expected))

test('mistakes are named', async () => {
  expect(() => cursor(Id, { limit: 6, max: 5 })).toThrow('cursor() needs a limit')
  expect(() => cursor(Id, { names: { cursor: 'limit' } })).toThrow('two names')
  expect(() => cursor(v.file())).toThrow('cursor() cannot read')
  const { encode } = await outcome(cursor(Id), '/')
  expect(() => encode({ id: Number.NaN })).toThrow('is not finite')
})

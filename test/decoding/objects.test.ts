import { query } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { bad, outcome } from '../binding.js'
import { invalid, reads } from './table.js'

const Color = v.object({ R: v.number(), G: v.number() })
const Words = v.record(v.string(), v.string())
const color = { R: 1, G: 2 }

describe('every form of an object', () => {
  const forms = [
    'a[R]=1&a[G]=2&a[B]=3',
    'a.R=1&a%5BG%5D=2',
    'a={"R":1,"G":2}',
    'a=R,1,G,2',
    'a=R%2C1%2CG%2C2',
    'a=R=1,G=2',
  ]
  reads(
    Color,
    forms.map((search) => [search, color]),
  )
  reads(Color, [
    ['a={"R":"1","G":2}', bad('query a[R] invalid')],
    ['a={"R":1', invalid],
    ['a=R,1,G', invalid],
    ['a=[]', invalid],
    ['a=R,1,G,2&a[R]=3', invalid],
    ['a=R,1&a=G,2', bad('query a repeated')],
    ['a[R]=x', bad('query a[R] invalid', 'query a[G] missing')],
    ['a[R]x=1&a[G=2', bad('query a missing')],
  ])
  reads(v.object({ at: v.date(), ids: v.set(v.bigint()) }), [
    ['a={"at":"2024-05-01","ids":["1"]}', { at: new Date('2024-05-01'), ids: new Set([1n]) }],
  ])
  reads(Words, [['a=x,1%2C2,y,3', { x: '1,2', y: '3' }]])
})

describe('lists of objects', () => {
  const forms = [
    'a[0][R]=1&a[5].R=1&a[0][G]=2&a[5].G=2',
    'a[][R]=1&a[][G]=2&a[][R]=1&a[][G]=2',
    'a[R]=1&a[G]=2&a[R]=1&a[G]=2',
    'a={"R":1,"G":2}&a=R,1,G,2',
    'a=[{"R":1,"G":2},{"R":1,"G":2}]',
  ]
  reads(v.array(Color), [
    ...forms.map((search) => [search, [color, color]]),
    ['a[0][R]=&a[0][G]=2', bad('query a[0][R] empty')],
  ])
})

describe('records', () => {
  reads(Words, [
    ['a[x.y]=1&a.u.v=2&a[blank]=', { 'x.y': '1', 'u.v': '2' }],
    ['a[x][y]=1', bad('query a[x] invalid')],
    ['a[%FF]=1', bad('query a[%FF] invalid')],
  ])
  reads(v.record(v.picklist(['x']), v.number()), [['a[y]=1', bad('query a[y] invalid')]])
  reads(v.record(v.string(), Color), [['a[x.y][R]=1&a[x.y][G]=2', { 'x.y': color }]])
})

describe('beans', () => {
  test.each([
    [Words, 'a=1&b.c=2&d[e]=3', { a: '1', 'b.c': '2', 'd[e]': '3' }],
    [Words, '%FF=1', bad('query %FF invalid')],
    [v.record(v.string(), v.array(v.number())), 'a[]=1&b=2,3&b.c=4', { a: [1], b: [2, 3], 'b.c': [4] }],
    [
      v.object({ 'hub.mode': v.string(), 'page[size]': v.number(), 'id[]': v.array(v.number()) }),
      'hub.mode=x&page%5Bsize%5D=1&id[]=2',
      { 'hub.mode': 'x', 'page[size]': 1, 'id[]': [2] },
    ],
    [v.objectWithRest({ q: v.string() }, v.number()), 'q=1&n=2', { q: '1', n: 2 }],
    [v.looseObject({ n: v.number() }), 'n=1&x=2&y[]=3', { n: 1, x: '2', y: ['3'] }],
    [
      v.strictObject({ a: v.number() }),
      'a=1&b=2&c[d]=3&a.e=4',
      bad('query a.e unknown', 'query b unknown', 'query c[d] unknown'),
    ],
    [v.strictObject({ 'a.b': v.number(), c: v.array(v.number()) }), 'a.b=1&c[]=2', { 'a.b': 1, c: [2] }],
    [v.strictObject({ 'f[a]': Color }), 'f[a][R]=1&f[a][G]=2', { 'f[a]': color }],
    [v.object({ f: v.strictObject({}) }), 'f[x]=1', bad('query f[x] unknown')],
    [v.strictObject({}), '__proto__=1&constructor=', bad('query __proto__ unknown', 'query constructor unknown')],
  ])('bean %#', async (schema, search, expected) => {
    expect(await outcome(query(schema), `/?${search}`)).toStrictEqual(expected)
  })
})

test.each([
  'a[__proto__][x]=1',
  'a.constructor.prototype.x=1',
  'a={"__proto__":{"x":"1"}}',
  'a=__proto__,x',
  '__proto__[x]=1',
])('no key reaches a prototype: %s', async (search) => {
  for (const schema of [v.record(v.string(), v.unknown()), v.looseObject({}), v.unknown()]) {
    for (const extractor of [query(schema), query('a', schema)]) {
      const value = await outcome(extractor, `/?${search}`)
      expect([value.x, value.a?.x, {}.x]).toEqual([undefined, undefined, undefined])
    }
  }
})

describe('depth', () => {
  const tooLarge = bad('query a too_large')
  reads(
    v.unknown(),
    [
      ['a[b][c]=1', { b: { c: '1' } }],
      ['a[b][c].d=1', tooLarge],
      ['a=1&z[b][c][d]=1', '1'],
    ],
    { maxDepth: 2 },
  )
  reads(v.record(v.string(), v.unknown()), [['a={"b":{"c":[]}}', tooLarge]], { maxDepth: 2 })
  test('a record of all parameters is bounded too', async () => {
    expect(await outcome(query(Words), `/?a${'[b]'.repeat(65)}=1`)).toEqual(bad('query  too_large'))
  })
})

test.each([
  [() => query('doc', v.optional(v.array(v.file()))), /query\('doc'\).*v\.file/],
  [() => query(v.object({ nested: v.object({ doc: v.blob() }) })), /"doc"/],
  [
    () =>
      query(
        'doc',
        v.lazy(() => v.map(v.string(), v.string())),
      ),
    /doc.*v\.map/,
  ],
  [() => query(v.number()), /needs a name/],
  [() => query('limit'), /limit.*schema/],
  [() => query('a', v.string(), { maxItems: Number.NaN }), /maxItems/],
])('what cannot be read throws at declaration: %#', (declare, message) => {
  expect(declare).toThrow(message)
})

import { json, query } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { bad, outcome, post } from '../binding.js'
import { invalid, reads } from './table.js'

describe('members are tried in order, each decoding for itself', () => {
  reads(v.union([v.number(), v.string()]), [
    ['a=5', 5],
    ['a=x', 'x'],
  ])
  reads(v.union([v.string(), v.number()]), [['a=5', '5']])
  reads(v.union([v.pipe(v.number(), v.minValue(10)), v.string()]), [['a=5', '5']])
  reads(v.union([v.pipe(v.string(), v.uuid()), v.number()]), [
    ['a=5', 5],
    ['a=x', invalid],
    ['a=1&a=2', bad('query a repeated')],
  ])
  reads(v.union([v.number(), v.array(v.number())]), [
    ['a=1', 1],
    ['a=1,2', [1, 2]],
    ['a=1&a=2', [1, 2]],
    ['a=1,x', bad('query a[1] invalid')],
  ])
  reads(v.union([v.object({ b: v.optional(v.number()) }), v.object({ c: v.number() })]), [['a[c]=1&a[b]=x', { c: 1 }]])
  reads(v.union([v.number(), v.object({ gt: v.number() })]), [
    ['a=1', 1],
    ['a[gt]=1', { gt: 1 }],
  ])
  reads(v.pipe(v.union([v.number(), v.boolean()]), v.transform(String)), [['a=yes', 'true']])
})

describe('the issues are those of the member that was meant', () => {
  const options = [
    v.object({ kind: v.literal('circle'), r: v.number() }),
    v.object({ kind: v.literal(4), side: v.number() }),
  ]
  for (const Shape of [v.union(options), v.variant('kind', options)]) {
    reads(Shape, [
      ['a[kind]=CIRCLE&a[r]=1', { kind: 'circle', r: 1 }],
      ['a={"kind":4,"side":2}', { kind: 4, side: 2 }],
      ['a[kind]=4&a[side]=x&a[r]=1', bad('query a[side] invalid')],
      ['a[kind]=4', bad('query a[side] missing')],
      ['a[kind]=oval', bad('query a[kind] invalid')],
      ['a[r]=1', bad('query a[kind] missing')],
      ['a=x', invalid],
    ])
  }
  const Pet = v.variant('kind', [
    v.object({ kind: v.picklist(['cat', 'dog']) }),
    v.object({ kind: v.picklist(['fish']), fins: v.number() }),
  ])
  reads(Pet, [['a[kind]=fish', bad('query a[fins] missing')]])
  const Inner = v.variant('by', [v.object({ kind: v.literal('pay'), by: v.literal('card'), last: v.number() })])
  reads(v.variant('kind', [v.object({ kind: v.literal('gift') }), Inner]), [
    ['a[kind]=pay&a[by]=card&a[last]=1', { kind: 'pay', by: 'card', last: 1 }],
    ['a[kind]=pay&a[by]=cash', bad('query a[by] invalid')],
  ])
})

test("a variant runs no other option's checks", async () => {
  const ran: string[] = []
  const option = (kind: string) =>
    v.object({
      kind: v.literal(kind),
      n: v.pipe(
        v.number(),
        v.check(() => ran.push(kind) > 0),
      ),
    })
  await outcome(query(v.variant('kind', [option('x'), option('y')])), '/?kind=y&n=1')
  expect(ran).toEqual(['y'])
})

describe('intersections', () => {
  reads(v.intersect([v.object({ n: v.number() }), v.object({ on: v.boolean() })]), [
    ['a[n]=1&a[on]=no', { n: 1, on: false }],
    ['', bad('query a missing')],
  ])
  reads(v.intersect([v.optional(v.number()), v.number()]), [['', bad('query a missing')]])
})

describe('lazy schemas', () => {
  const Tree = v.object({ n: v.number(), kids: v.optional(v.array(v.lazy(() => Tree))) })
  reads(Tree, [
    ['a[n]=1&a[kids][0][n]=2', { n: 1, kids: [{ n: 2 }] }],
    ['a[n]=1&a[kids][0][n]=x', bad('query a[kids][0][n] invalid')],
  ])
  const Nested = v.union([v.number(), v.array(v.lazy(() => Nested))])
  reads(Nested, [
    ['a[0][0]=1&a[1]=2', [[1], 2]],
    ['a=x', bad('query a[0][0] invalid')],
  ])
  const endless = () => v.lazy(() => v.object({ next: v.optional(endless()), n: v.number() }))
  reads(endless(), [['a.n=1&a.next.n=2', { next: { n: 2 }, n: 1 }]])
  reads(
    v.lazy((input) => (input === 'all' ? v.literal('all') : v.number())),
    [
      ['a=all', 'all'],
      ['a=2', 2],
      ['', bad('query a missing')],
    ],
  )

  test.each([
    ['named keys', (depth) => `a${'[x]'.repeat(depth)}=z`],
    ['empty keys', (depth) => `a${'[]'.repeat(depth)}=z`],
    ['names beside indexes', (depth) => `a${'[x]'.repeat(depth)}[0]=z`],
    ['repeats in two spellings', (depth) => `a${'[x]'.repeat(depth)}.y=z&a${'[x]'.repeat(depth)}[y]=z`],
  ])('a union of lists and records reads %s a bounded number of times', async (_, pairAt) => {
    let reads = 0
    const Leaf = v.pipe(
      v.unknown(),
      v.check(() => {
        if (++reads > 20_000) throw new Error('The work is exponential.')
        return false
      }),
    )
    const Entry = v.record(
      v.string(),
      v.lazy(() => Tree),
    )
    const Tree = v.union([Leaf, v.array(v.lazy(() => Tree)), v.array(Entry), Entry])
    const search = Array.from({ length: 40 }, (_, depth) => pairAt(depth + 1)).join('&')
    expect((await outcome(query('a', Tree), `/?${search}`)).status).toBe(400)
  })

  test('a getter is asked again in each request', async () => {
    const allowed = ['x']
    const extractor = query(
      'a',
      v.lazy(() => v.picklist([...allowed])),
    )
    expect(await outcome(extractor, '/?a=Y')).toEqual(invalid)
    allowed.push('y')
    expect(await outcome(extractor, '/?a=Y')).toBe('y')
  })

  test.each([1, 'x'])('members that share a recursive key read the leaf %j a bounded number of times', async (leaf) => {
    let reads = 0
    const Leaf = v.pipe(
      v.unknown(),
      v.check((input) => ++reads > 0 && input === 1),
    )
    const branch = (op: string) => v.object({ of: v.array(v.lazy(() => Clause)), op: v.literal(op) })
    const Clause = v.union([branch('and'), branch('or'), v.object({ leaf: Leaf })])
    let clause = { leaf }
    for (let depth = 0; depth < 30; depth++) clause = { of: [clause], op: 'or' }
    const result = await outcome(json(Clause), post('application/json', JSON.stringify(clause)))
    expect(result).toEqual(leaf === 1 ? clause : bad(`body of[0]${'[of][0]'.repeat(29)}[leaf] invalid`))
    expect(reads).toBeLessThan(5)
  })
})

describe('asynchronous schemas', () => {
  const Known = v.pipeAsync(
    v.number(),
    v.checkAsync(async (n) => n < 10),
  )
  reads(Known, [
    ['a=1', 1],
    ['a=10', invalid],
    ['a=x', invalid],
  ])
  reads(
    v.optionalAsync(Known, async () => 3),
    [['', 3]],
  )
  reads(v.arrayAsync(Known), [
    ['a=1,2', [1, 2]],
    ['a=1,20', bad('query a[1] invalid')],
  ])
  reads(v.unionAsync([Known, v.string()]), [
    ['a=1', 1],
    ['a=20', '20'],
  ])
  reads(v.strictObjectAsync({ n: Known }), [
    ['a[n]=1', { n: 1 }],
    ['a[x]=1&a[y]=1', bad('query a[n] missing', 'query a[x] unknown', 'query a[y] unknown')],
  ])
  reads(v.variantAsync('k', [v.objectAsync({ k: v.literal('x'), n: Known })]), [['a[k]=x&a[n]=1', { k: 'x', n: 1 }]])
  reads(
    v.lazyAsync(async () => v.array(v.number())),
    [['a=1,2', [1, 2]]],
  )
  reads(
    v.pipeAsync(
      v.array(v.number()),
      v.transformAsync(async (list) => list.length),
    ),
    [['a=1,2', 2]],
  )
  reads(
    v.fallbackAsync(v.arrayAsync(Known), async () => []),
    [['a=20', []]],
  )
})

describe('a default is for the member that takes it as it is', () => {
  reads(v.optional(v.union([v.date(), v.number()]), 0), [['', 0]], { epoch: 'ms' })
  reads(v.optional(v.union([v.date(), v.string()]), '2030-01-31'), [['', '2030-01-31']])
  reads(v.optional(v.array(v.union([v.bigint(), v.string()])), ['7']), [['', ['7']]])
})

import * as v from 'valibot'
import { describe } from 'vitest'
import { bad } from '../binding.js'
import { invalid, reads } from './table.js'

const [Numbers, Strings] = [v.array(v.number()), v.array(v.string())]
const UUID = '123e4567-e89b-12d3-a456-426614174000'

describe('every form of a list', () => {
  reads(Numbers, [
    ['a=1', [1]],
    ['a=1,2&a=3', [1, 2, 3]],
    ['a%5B%5D=1&a%5b%5d=2', [1, 2]],
    ['a[]=1,2', [1, 2]],
    ['a[10]=2&a[9]=1', [1, 2]],
    ['a.1=2&a.0=1', [1, 2]],
    ['a[99999999999999999999]=2&a[99999999999999999998]=1', [1, 2]],
    ['a=1&a.mode=any', [1]],
    ['a=1&a=&a=2', [1, 2]],
  ])
})

describe('an issue names the item as it was sent', () => {
  reads(Numbers, [
    ['a=x,1,y', bad('query a[0] invalid', 'query a[2] invalid')],
    ['a[3]=1&a[7]=x', bad('query a[7] invalid')],
    ['a[0]=1&a[0]=2', bad('query a[0] repeated')],
    ['a[x]=1', bad('query a[0] invalid')],
  ])
  reads(v.set(v.number()), [['a=1,1,x', bad('query a[2] invalid')]])
  reads(Strings, [['a=x,%FF', bad('query a[1] invalid')]])
})

describe('an escaped comma is data unless the item cannot hold one', () => {
  reads(Strings, [
    ['a=x%2Cy,+z', ['x,y', 'z']],
    ['a[0]=x,y', ['x,y']],
    ['a=%2C', [',']],
    ['a=+x', [' x']],
    ['a=%252C,x', ['%2C', 'x']],
  ])
  reads(v.array(v.picklist(['x', 'y'])), [['a=x%2CY', ['x', 'y']]])
  reads(v.array(v.picklist(['x,y', 'z'])), [['a=x%2Cy,z', ['x,y', 'z']]])
  reads(v.array(v.pipe(v.string(), v.trim(), v.uuid(), v.brand('Id'))), [[`a=${UUID}%2C${UUID}`, [UUID, UUID]]])
  reads(v.array(v.union([v.boolean(), v.number()])), [['a=on%2C5', [true, 5]]])
  reads(v.array(v.date()), [
    ['a=Wed,+01+May+2024+00:00:00+GMT,+2024-05-02', [new Date('2024-05-01'), new Date('2024-05-02')]],
  ])
})

describe('separators', () => {
  reads(
    Strings,
    [
      ['a=x%7Cy|z,z', ['x', 'y', 'z,z']],
      ['a[]=x|y', ['x|y']],
    ],
    { separator: '|' },
  )
  reads(
    Strings,
    [
      ['a=x++y%20z', ['x', 'y', 'z']],
      ['a=+', bad('query a empty')],
    ],
    { separator: ' ' },
  )
  reads(Strings, [['a=x::%2525', ['x', '%25']]], { separator: '::' })
  reads(Numbers, [['a=1,2', bad('query a[0] invalid')]], { separator: false })
})

describe('tuples keep their places', () => {
  const Point = v.tuple([v.number(), v.number()])
  reads(Point, [
    ['a=1,2', [1, 2]],
    ['a=1', bad('query a[1] missing')],
    ['a=,2', bad('query a[0] empty')],
    ['a=1,2,3', invalid],
    ['a=1,2,', [1, 2]],
  ])
  reads(v.tuple([v.number(), v.optional(v.number(), 0), v.string()]), [
    ['a=1,,x', [1, 0, 'x']],
    ['a[0]=1&a[1]=2&a[2]=x,y', [1, 2, 'x,y']],
  ])
  reads(v.tupleWithRest([v.string()], v.number()), [['a=x,1,,2', ['x', 1, 2]]])
  reads(v.looseTuple([v.number()]), [
    ['a=1,x', [1, 'x']],
    ['a=1&a=%FF', invalid],
  ])
  reads(v.array(v.union([v.string(), Point])), [
    ['a=["x",[1,2]]', ['x', [1, 2]]],
    ['a=[draft]', ['[draft]']],
  ])
  reads(v.array(Point), [
    [
      'a=1,2&a=3,4',
      [
        [1, 2],
        [3, 4],
      ],
    ],
    ['a[0][]=1&a[0][]=2', [[1, 2]]],
    ['a=[[1,2]]', [[1, 2]]],
  ])
})

describe('limits', () => {
  const tooLarge = bad('query a too_large')
  reads(
    Numbers,
    [
      ['a=1,2,3', [1, 2, 3]],
      ['a=1,2,3,4', tooLarge],
      ['a=1,2&a=3,4', tooLarge],
      ['a=1&b&c&d', tooLarge],
    ],
    { maxItems: 3 },
  )
})

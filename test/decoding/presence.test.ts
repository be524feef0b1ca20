import { query } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { bad, outcome } from '../binding.js'
import { invalid, reads } from './table.js'

const [missing, empty, repeated] = ['missing', 'empty', 'repeated'].map((code) => bad(`query a ${code}`))

describe('a required value', () => {
  reads(v.string(), [
    ['', missing],
    ['b=1', missing],
    ['a=', empty],
    ['a', empty],
    ['a=+', ' '],
    ['a.b=1', missing],
  ])
  reads(v.unknown(), [
    ['', missing],
    ['a=', empty],
  ])
  reads(v.nonOptional(v.optional(v.string())), [['', missing]])
  reads(v.union([v.number(), v.boolean()]), [
    ['', missing],
    ['a=', empty],
  ])
  reads(v.array(v.number()), [
    ['', missing],
    ['a=', empty],
    ['a[]=', empty],
    ['a=,+,', empty],
  ])
  reads(v.object({ x: v.optional(v.number()) }), [
    ['', missing],
    ['a=', empty],
    ['a[x]=', {}],
  ])
})

describe('an optional value forgives absence and emptiness, never bad input', () => {
  reads(v.optional(v.number()), [
    ['', undefined],
    ['a=', undefined],
    ['a=x', invalid],
    ['a[gt]=1', invalid],
  ])
  reads(v.optional(v.number(), 7), [
    ['', 7],
    ['a=', 7],
    ['a=0', 0],
  ])
  reads(v.optional(v.number(), Number.POSITIVE_INFINITY), [['', Number.POSITIVE_INFINITY]])
  reads(
    v.optional(v.date(), () => new Date(0)),
    [['', new Date(0)]],
  )
  reads(v.exactOptional(v.number()), [
    ['', undefined],
    ['a=1', 1],
  ])
  reads(v.exactOptional(v.number(), 7), [['a=', 7]])
  reads(v.union([v.number(), v.undefined()]), [['', undefined]])
  reads(v.optional(v.array(v.number()), [7]), [
    ['', [7]],
    ['a=,', [7]],
    ['a=%2C', [7]],
    ['a[]=', [7]],
  ])
  reads(v.optional(v.object({ x: v.number() })), [
    ['a[x]=', undefined],
    ['a[x]=y', bad('query a[x] invalid')],
  ])
  reads(
    v.pipe(
      v.optional(v.number(), 2),
      v.transform((n) => n * 2),
    ),
    [['', 4]],
  )
})

describe('a nullable value is null when empty', () => {
  reads(v.nullable(v.number()), [
    ['a=', null],
    ['', missing],
    ['a=null', null],
  ])
  reads(v.nullish(v.number()), [
    ['a=', null],
    ['', undefined],
  ])
  reads(v.nullish(v.number(), 7), [
    ['a=', 7],
    ['', 7],
  ])
  reads(v.optional(v.nullable(v.number()), 7), [['a=', 7]])
  reads(v.union([v.number(), v.null()]), [['a=', null]])
})

describe('a fallback takes every failure', () => {
  reads(v.fallback(v.number(), 7), [
    ['', 7],
    ['a=x', 7],
    ['a=1&a=2', 7],
    ['a=1', 1],
  ])
  reads(v.fallback(v.array(v.number()), []), [
    ['', []],
    ['a=x', []],
    ['a=1,2', [1, 2]],
  ])
  reads(v.array(v.fallback(v.number(), 0)), [['a=1,x', [1, 0]]])
})

describe('empty values can be kept', () => {
  reads(
    v.optional(v.string(), 'x'),
    [
      ['a=', ''],
      ['a', ''],
      ['', 'x'],
    ],
    { empty: 'keep' },
  )
  reads(v.number(), [['a=', bad('query a empty')]], { empty: 'keep' })
  reads(
    v.array(v.string()),
    [
      ['a=x,,y', ['x', '', 'y']],
      ['a=', bad('query a empty')],
    ],
    { empty: 'keep' },
  )
})

describe('a scalar is given once', () => {
  reads(v.number(), [
    ['a=1&a=1', repeated],
    ['a=&a=1', 1],
    ['a=&a=', empty],
    ['a=1&a[]=2', repeated],
    ['a=1&a[unit]=m', 1],
  ])
  reads(
    v.number(),
    [
      ['a=1&a=x', 1],
      ['a=&a=2&a=3', 2],
    ],
    { repeated: 'first' },
  )
  reads(v.boolean(), [['a=0&a=1', true]], { repeated: 'last' })
})

describe('a bean', () => {
  const Point = v.object({ x: v.number(), y: v.number() })
  test.each([
    [v.optional(Point), '/?other=1', undefined],
    [v.optional(Point), '/?x=&y=', undefined],
    [v.optional(Point), '/?x=1', bad('query y missing')],
    [v.object({ x: v.optional(v.number()) }), '/?x=', {}],
    [v.object({ x: v.undefinedable(v.number()) }), '/', { x: undefined }],
    [v.object({ toString: v.optional(v.string()) }), '/', {}],
    [v.required(v.partial(Point)), '/?x=1', bad('query y missing')],
  ])('%#: %j from %s', async (schema, url, expected) => {
    expect(await outcome(query(schema), url)).toStrictEqual(expected)
  })
})

import * as v from 'valibot'
import { describe } from 'vitest'
import { invalid, reads } from './table.js'

const refusing = (...texts: string[]) => texts.map((text): [string, unknown] => [`a=${text}`, invalid])

describe('strings arrive as sent', () => {
  reads(v.string(), [
    ['a=+x+', ' x '],
    ['a=x%2By,z', 'x+y,z'],
    ['a==', '='],
    ['a=%2525', '%25'],
    ['a=5%+%C3%A9%', '5% é%'],
    ['%61=x', 'x'],
    ['a=x#b', 'x'],
    ['a=x&%FF=%FF', 'x'],
    ...refusing('%E9', '%C3', '%ED%A0%80', '%C0%AF', '%+%FF'),
  ])
  reads(
    v.pipe(
      v.string(),
      v.transform((text) => text.split('')),
      v.array(v.string()),
    ),
    [['a=07', ['0', '7']]],
  )
  reads(v.pipe(v.string(), v.brand('Id')), [['a=007', '007']])
})

describe('numbers', () => {
  reads(v.number(), [
    ['a=010', 10],
    ['a=%2B1.50', 1.5],
    ['a=+-.5+', -0.5],
    ['a=5.', 5],
    ['a=1E-2', 0.01],
    ['a=-0', -0],
    [`a=.5${'0'.repeat(9998)}`, 0.5],
    [`a=.5${'0'.repeat(9999)}`, invalid],
    ['a=9007199254740991', 9007199254740991],
    ...refusing('0b1', '0o7', 'NaN', '-Infinity', '1_000', '1+000', '+', '.', '-', '1e', '1e400', '٣', '--1'),
    ...refusing('9007199254740993', '-9007199254740993.0', '9.007199254740993e15'),
  ])
  reads(v.pipe(v.number(), v.integer(), v.brand('Id')), [['a=7', 7], ...refusing('7.5')])
})

describe('bigints', () => {
  reads(v.bigint(), [
    ['a=-00123456789012345678901', -123456789012345678901n],
    ['a=%2B1', 1n],
    [`a=${'9'.repeat(10_000)}`, 10n ** 10_000n - 1n],
    [`a=${'8'.repeat(10_001)}`, invalid],
    ...refusing('1.5', '0x10', '1n', '+'),
  ])
})

describe('booleans', () => {
  reads(v.boolean(), [
    ...['TRUE', '1', 'Yes', 'on'].map((text): [string, unknown] => [`a=${text}`, true]),
    ...['False', '0', 'NO', 'off'].map((text): [string, unknown] => [`a=${text}`, false]),
    ...refusing('2', 't', 'y', 'null', 'truefalse'),
  ])
  reads(v.optional(v.boolean(), false), [
    ['a', true],
    ['a=', false],
    ['b&a&c', true],
  ])
  reads(v.literal(true), [['a', true], ['a=on', true], ...refusing('off')])
})

describe('members match in any case where one alone does', () => {
  enum Level {
    Low,
    High,
  }
  reads(v.picklist(['asc', 'mb', 'MB']), [
    ['a=ASC', 'asc'],
    ['a=mb', 'mb'],
    ['a=MB', 'MB'],
    ...refusing('Mb', 'constructor'),
  ])
  reads(v.picklist([10, 25, '025']), [['a=010', 10], ['a=025', '025'], ...refusing('11')])
  reads(v.enum(Level), [['a=1', Level.High], ...refusing('High', '2')])
  reads(v.literal(7n), [['a=7', 7n]])
  reads(v.union([v.literal('mb'), v.literal('MB')]), [['a=MB', 'MB'], ['a=mb', 'mb'], ...refusing('Mb')])
  reads(v.union([v.literal('all'), v.literal('none')]), [['a=NONE', 'none']])
})

describe('a schema with no type gets plain data', () => {
  reads(v.unknown(), [
    ['a=1', '1'],
    ['a=1&a=2', ['1', '2']],
    ['a[1]=y&a[0]=x', ['x', 'y']],
    ['a[x][]=1&a[y]=2', { x: ['1'], y: '2' }],
    ['a[__proto__][x]=1&a[y]=2', { y: '2' }],
    ['a[x]=%FF', invalid],
  ])
  reads(
    v.custom((text) => /^\d+px$/.test(text)),
    [['a=2px', '2px'], ...refusing('2em')],
  )
})

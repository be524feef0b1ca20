import fc from 'fast-check'
import { expect, test } from 'vitest'
import { scanKey, splitKey, stepsFrom } from '../../src/sources/keys.js'
import { URLENCODED } from '../../src/sources/syntax.js'

test.each([
  ['a[0].b[]', ['a', '0', 'b', '']],
  ['a[b.c][d[e]', ['a', 'b.c', 'd[e']],
  ['.a.b', ['.a', 'b']],
  ['[a]', ['[a]']],
  ['a[b', ['a[b']],
  ['a[b]c', ['a[b]c']],
])('the key %s has the names %j', (key, names) => {
  expect(splitKey(key).names).toEqual(names)
})

const anyKey = fc.string({
  unit: fc.constantFrom(
    'a',
    '0',
    '[',
    ']',
    '.',
    '%5B',
    '%5d',
    '%5b',
    '%5D',
    '%',
    '%25',
    '5B',
    '+',
    'a[b]',
    'a%5Bb%5D',
    '[]',
    '%5B0%5D',
  ),
  maxLength: 6,
})

test('reading escaped brackets in place agrees with decoding first', () => {
  let read = 0
  const property = fc.property(anyKey, (raw) => {
    const key = scanKey(`&${raw}=B`, 1, raw.length + 1)
    if (key && ++read) expect(key).toEqual(splitKey(URLENCODED.decode(raw)))
  })
  fc.assert(property, { seed: 3, numRuns: 20_000 })
  expect(read).toBeGreaterThan(300)
})

test('a key can be written again from its names', () => {
  const property = fc.property(anyKey, (text) => splitKey(text).names[0] + stepsFrom(splitKey(text), 1) === text)
  fc.assert(property, { seed: 3, numRuns: 5000 })
})

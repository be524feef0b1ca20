import { expect, test } from 'vitest'
import { appWith, bareHono } from '../bench/bundle.js'

/** The size budget. docs/performance.md has the present figure. */
const MOST_ADDED_BYTES = 28_500

const QUERY = `query('q', v.string())`

test('one bind and one query stay within their size', () => {
  expect(appWith(QUERY).gzipped - bareHono().gzipped).toBeLessThanOrEqual(MOST_ADDED_BYTES)
})

test('unused extractors and their machinery are dropped', () => {
  const { files } = appWith(QUERY)
  const extractors = files.filter((file) => file.includes('/extractors/')).map((file) => file.split('/').at(-1))
  expect(extractors.sort()).toEqual(['declared.js', 'parameter.js', 'query.js'])
  expect(files.filter((file) => /\/src\/(body|context|openapi)\/|neverthrow|multipasta/.test(file))).toEqual([])
})

test.each([
  ['json(v.string())', false],
  ['bean({ a: r.text(), b: r.bytes(), c: r.filter, d: r.handler })', false],
  [`form('q', v.string())`, true],
  ['parts()', true],
])('an app with %s holds the multipart parser: %s', (extractor, holds) => {
  const { files } = appWith(extractor)
  const found = ['multipasta', 'multipart/multipart.js', 'multipart/part-head.js'].map((name) =>
    files.some((file) => file.includes(name)),
  )
  expect(found).toEqual([holds, holds, holds])
})

import { query } from 'reqbind'
import { expect, test } from 'vitest'
import { bad, outcome, problemOf } from '../binding.js'

export const invalid = bad('query a invalid')

/** Each row is a query string and what the parameter `a` binds to. */
export function reads(schema, rows: [string, unknown][], options?) {
  const extractor = query('a', schema, options)
  for (const [search, expected] of rows) {
    test(`?${search.slice(0, 80)} ${options ? JSON.stringify(options) : ''}`, async () => {
      expect(await outcome(extractor, `/?${search}`)).toStrictEqual(expected)
    })
  }
}

/** The details of the issues that the parameter `a` gives. */
export async function details(schema, search: string, options?) {
  return (await problemOf(query('a', schema, options), `/?${search}`)).errors.map((issue) => issue.detail)
}

import fc from 'fast-check'
import { form, query } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { bad, get, outcome, post } from '../binding.js'
import { FORM_TYPE } from '../body/bodies.js'
import { holds, textFrom } from './holds.js'

// The contract departs from URLSearchParams for brackets and dots in keys, commas, empty values, and
// escapes that are not UTF-8. The first are left out, and the options turn the next two off.
const AS_SENT = { empty: 'keep', separator: false }
const PIECES = [
  ...'aab&&&==+%;,?/ é😀2C',
  '%20',
  '%2B',
  '%26',
  '%3D',
  '%25',
  '%61',
  '%C3%A9',
  '%c3',
  '%A9',
  '%00',
  '%zz',
]
const Strings = v.optional(v.array(v.string()), [])

describe.each([
  ['a query', query, 'query', (text) => get(`/?${text}&#a=1`)],
  ['a urlencoded body', form, 'body', (text) => post(FORM_TYPE, `${text}&`)],
])('%s', (_, source, where, request) => {
  it('agrees with URLSearchParams', () =>
    holds([textFrom(PIECES, 30)], async (text) => {
      // Through a URL, since Node's own parser misreads raw text beyond ASCII next to a bad escape.
      const { searchParams } = new URL(`http://localhost/?${text}&`)
      for (const name of new Set(['a', ...searchParams.keys()])) {
        if (!name || name.includes('\uFFFD')) continue
        const values = searchParams.getAll(name)
        const broken = values.flatMap((value, at) =>
          value.includes('\uFFFD') ? `${where} ${name}[${at}] invalid` : [],
        )
        expect(await outcome(source(name, Strings, AS_SENT), request(text))).toEqual(
          broken.length ? bad(...broken) : values,
        )
      }
    }))

  it('reads back any pair that URLSearchParams writes', () => {
    const anyText = fc.string({ unit: 'binary' })
    return holds([anyText.filter((name) => /^[^.[]+$/.test(name)), anyText], async (name, value) => {
      const text = new URLSearchParams([[name, value]])
      expect(await outcome(source(name, v.string(), AS_SENT), request(text))).toBe(value)
    })
  })
})

import fc from 'fast-check'
import qs from 'qs'
import { form, json, query } from 'reqbind'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { outcome, post } from '../binding.js'
import { JSON_TYPE } from '../body/bodies.js'
import { holds, textFrom } from './holds.js'

// A shape is a schema and an arbitrary of its values. No value is empty, since that counts as not given.

const STRINGS = fc
  .oneof(fc.string({ unit: 'grapheme' }), textFrom([...'a1,&=+%[]{}".; ', '%2C', '\r\n', 'null']))
  .filter((text) => text && !/\r(?!\n)|(?<!\r)\n/.test(text))

const NUMBERS = fc.double({ min: -Number.MAX_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER, noNaN: true })

const leavesWith = (strings) =>
  fc.constantFrom(
    [v.string(), strings],
    [v.number(), fc.oneof(fc.integer(), NUMBERS).map((number) => number + 0)],
    [v.bigint(), fc.bigInt()],
    [v.boolean(), fc.boolean()],
    [v.date(), fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })],
    [v.picklist(['on', 'ON', 'a b', 7]), fc.constantFrom('on', 'ON', 'a b', 7)],
  )

const listOf = (shapes) =>
  shapes.map(([schema, values]) => [v.array(schema), fc.array(values, { minLength: 1, maxLength: 3 })])

function objectOf(shapes) {
  const keys = fc.constantFrom('a', 'b', 'page_size', 'x-y', 'é', 'length', 'valueOf')
  return fc
    .uniqueArray(fc.tuple(keys, shapes), { minLength: 1, maxLength: 3, selector: ([key]) => key })
    .map((entries) => {
      const pick = (at) => Object.fromEntries(entries.map(([key, shape]) => [key, shape[at]]))
      const schema = v.object({ ...pick(0), absent: v.optional(v.number()) })
      return [schema, fc.record(pick(1), { noNullPrototype: true })]
    })
}

/** Only indexes can tell where one object or list in a list ends. */
function cases({ hasIndexes = false, strings = STRINGS } = {}) {
  const leaf = leavesWith(strings)
  const nested = (depth) =>
    depth === 0 ? leaf : fc.oneof(leaf, listOf(hasIndexes ? nested(depth - 1) : leaf), objectOf(nested(depth - 1)))
  return objectOf(nested(3)).chain(([schema, values]) => values.map((value) => ({ schema, value })))
}

function pairsOf(value, key?) {
  if (value instanceof Date) return [[key, value.toISOString()]]
  if (Array.isArray(value)) return value.flatMap((item) => pairsOf(item, key))
  if (typeof value !== 'object') return [[key, `${value}`]]
  return Object.entries(value).flatMap(([name, item]) => pairsOf(item, key ? `${key}[${name}]` : name))
}

function formDataOf(value) {
  const data = new FormData()
  for (const [key, text] of pairsOf(value)) data.append(key, text)
  return data
}

describe('values bind back to themselves', () => {
  it.each([
    [{ arrayFormat: 'indices' }, { hasIndexes: true }],
    [{ arrayFormat: 'indices', allowDots: true, encodeValuesOnly: true }, { hasIndexes: true }],
    [{ arrayFormat: 'brackets' }, {}],
    [{ arrayFormat: 'repeat', format: 'RFC1738' }, {}],
    // Split items are trimmed. Without `encodeValuesOnly`, qs escapes separators and data alike.
    [{ arrayFormat: 'comma', encodeValuesOnly: true }, { strings: STRINGS.filter((text) => text === text.trim()) }],
  ])('through qs with %j', (options, shapes) =>
    holds([cases(shapes)], async ({ schema, value }) => {
      expect(await outcome(query(schema), `/?${qs.stringify(value, options)}`)).toEqual(value)
    }),
  )

  it.each([
    ['URLSearchParams in a query', query, (value) => `/?${new URLSearchParams(pairsOf(value))}`],
    ['URLSearchParams in a body', form, (value) => post(undefined, new URLSearchParams(pairsOf(value)))],
    ['FormData', form, (value) => post(undefined, formDataOf(value))],
  ])('through %s', (_, source, request) =>
    holds([cases()], async ({ schema, value }) => expect(await outcome(source(schema), request(value))).toEqual(value)),
  )

  it('through JSON', () =>
    holds([cases({ hasIndexes: true })], async ({ schema, value }) => {
      const body = JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item))
      expect(await outcome(json(schema), post(JSON_TYPE, body))).toEqual(value)
    }))

  it('as files through FormData', () => {
    const files = fc.array(fc.tuple(textFrom([...'a.é😀"\'; =*\n']), fc.uint8Array()), { minLength: 1, maxLength: 3 })
    return holds(
      [files],
      async (sent) => {
        const named = sent.map(([name, content]) => [`f${name}`, content])
        const data = new FormData()
        for (const [name, content] of named) data.append('f', new File([content], name))
        const received = await outcome(form('f', v.array(v.file())), post(undefined, data))
        const read = async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]
        expect(await Promise.all(received.map(read))).toEqual(named)
      },
      100,
    )
  })
})

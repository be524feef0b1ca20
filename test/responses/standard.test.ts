// ArkType merges an intersection into one type, and Effect has none. Their JSON Schemas say what is sent.

import * as ark3 from 'arktype'
import * as ark2 from 'arktype-2'
import fc from 'fast-check'
import { handler, responses } from 'reqbind/standard'
import { describe, expect, test } from 'vitest'
import { get } from '../binding.js'
import { holds } from '../properties/holds.js'
import { LIBRARIES } from '../standard/libraries.js'

const textOf = async (entry, ...args) =>
  (await handler({ respond: responses({ 200: entry }) }, ({ respond }) => respond(200, ...args))(get('/'))).text()

const ada = { id: 1, hash: 'hush' }

test.each(Object.entries(LIBRARIES))(
  '%s works in a list, in lines and in events',
  async (_, { standard, object, number }) => {
    const User = standard(object({ id: number }))
    const entries = [User, { lines: User }, { events: { joined: User } }]
    expect([
      await textOf(entries, ada),
      await textOf(entries, [ada], { type: 'application/x-ndjson' }),
      await textOf(entries, [{ event: 'joined', data: ada }], { type: 'text/event-stream' }),
    ]).toEqual(['{"id":1}', '{"id":1}\n', 'event: joined\ndata: {"id":1}\n\n'])
  },
)

describe.each([
  ['ArkType 3', ark3],
  ['ArkType 2', ark2],
])('%s', (_, { type }) => {
  const strippers = [type({ id: 'number' }), type({ id: 'number', '+': 'delete' }), type({ id: 'number' }).or('string')]
  // An index signature is not among these. It stays in the merged type, and so declares every member.
  const keepers = [
    type('unknown'),
    type('object'),
    type({}),
    type({ '+': 'ignore', 'name?': 'string' }),
    type('object').narrow(() => true),
    type('object').pipe((value) => value),
  ]
  const LEVELS = [
    [(a) => type({ a }), (a) => ({ a })],
    [(a) => type({ '[string]': a }), (a) => ({ a })],
    [(a) => a.array(), (a) => [a]],
    [(a) => type([a]), (a) => [a]],
    [(a) => a.or('null'), (a) => a],
  ]

  test('a marker that one side of an intersection does not declare is never sent', async () => {
    let sent = 0
    const cases = [strippers, keepers].map((each) => fc.constantFrom(...each.keys()))
    await holds(
      [...cases, fc.array(fc.constantFrom(...LEVELS), { maxLength: 3 })],
      async (stripper, keeper, levels) => {
        let [left, right, value] = [strippers[stripper], keepers[keeper], ada]
        const attempt = async () => {
          for (const [wrap, around] of [LEVELS[0], ...levels])
            [left, right, value] = [wrap(left), wrap(right), around(value)]
          return textOf(left.and(right), value)
        }
        const text = await attempt().catch(() => '')
        if (text) sent++
        expect(text).not.toContain('hush')
      },
      Number(process.env.REQBIND_TRIALS ?? 40),
    )
    expect(sent).toBeGreaterThan(20)
  })
})

/** A library of which nothing is known but its JSON Schema, and which takes every value as it is. */
function byJsonSchema(json) {
  const jsonSchema = { input: () => json, output: () => json }
  return { '~standard': { version: 1, vendor: 'other', validate: (value) => ({ value }), jsonSchema } }
}

const holding = (user) => ({ type: 'object', properties: { user }, required: ['user'] })

test.each([[{}], [{ type: 'object' }], [{ type: 'object', additionalProperties: { type: ['string', 'number'] } }]])(
  'allOf puts nothing back from %j',
  async (open) => {
    const schema = byJsonSchema({
      allOf: [holding({ type: 'object', properties: { id: { type: 'number' } } }), holding(open)],
    })
    expect(await textOf(schema, { user: ada }).catch(({ message }) => message)).toMatch(
      /^\{"user":\{"id":1\}\}$|would send all of "user"/,
    )
  },
)

test('a value that fits no member of a union is not stripped until it fits', async () => {
  const Either = ark3.type({ a: 'boolean' }).or({ '[string]': 'string' })
  await expect(textOf(Either, { x: {} })).rejects.toThrow('respond(200)')
})

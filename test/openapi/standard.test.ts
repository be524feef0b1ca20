import { type } from 'arktype'
import { Schema as S } from 'effect'
import { json, query, responses } from 'reqbind/standard'
import { describe, expect, test } from 'vitest'
import { LIBRARIES } from '../standard/libraries.js'
import { operationOf, written } from './documents.js'

const ref = (name) => `#/components/schemas/${name}`

describe.each(Object.entries(LIBRARIES))('%s', (_, l) => {
  test('named objects are found inside another schema, and their union has a discriminator', async () => {
    const card = l.object({ kind: l.choice('card'), n: l.defaulted(l.number, 1) })
    const cash = l.object({ kind: l.choice('cash') })
    const names = { Card: l.standard(card), Cash: l.standard(cash) }
    const { schema } = await written(json(l.standard(l.list(l.union(card, cash)))), names)
    expect(schema.items.discriminator).toEqual({
      propertyName: 'kind',
      mapping: { card: ref('CardInput'), cash: ref('Cash') },
    })
  })

  test('a recursive schema refers to its own name', async () => {
    const Tree = l.standard(l.tree())
    const { schema, named } = await written(json(Tree), { Tree })
    expect([schema.$ref, named.Tree.properties.n.type]).toEqual([ref('Tree'), 'number'])
  })

  test('a filter is written leaf by leaf, and a required leaf is not blank', async () => {
    const status = l.object({ in: l.list(l.string), ne: l.optional(l.string) })
    const { parameters } = await operationOf({ where: query(l.standard(l.object({ status }))) })
    expect(parameters).toMatchObject([{ name: 'status[in]', schema: { minItems: 1 } }, { name: 'status[ne]' }])
  })
})

test.each([
  ['a second pattern', type(/a/).and(/b/), { type: 'string', pattern: 'a', allOf: [{ pattern: 'b' }] }],
  ['no check of the output for the input', type('string.lower'), { type: 'string' }],
])('ArkType: %s', async (_, schema, expected) => {
  expect((await written(json(schema))).schema).toEqual(expected)
})

test('a tuple that is sent may lack its optional place', async () => {
  const { responses: sent } = await operationOf({ respond: responses({ 200: type(['string', 'number?']) }) })
  expect(sent[200].content['application/json'].schema.minItems).toBe(1)
})

test("Effect's identifier names a component", async () => {
  const schema = LIBRARIES['Effect 4'].standard(S.Array(S.Struct({ a: S.String }).annotate({ identifier: 'Row' })))
  expect((await written(json(schema))).schema.items).toEqual({ $ref: ref('Row') })
})

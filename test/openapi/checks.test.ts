import { json, secret } from 'reqbind/zod'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { FLAVOURS } from '../zod/flavours.js'
import { written } from './documents.js'

const schemaOf = async (schema, names?) => (await written(json(schema), names)).schema
const string = { type: 'string' }
const ref = (name) => `#/components/schemas/${name}`

test.each([
  [
    'a second pattern',
    v.pipe(v.string(), v.regex(/a/), v.endsWith('b')),
    { ...string, pattern: 'a', allOf: [{ pattern: 'b$' }] },
  ],
  [
    'the tighter of two bounds',
    z.int().positive().lt(9),
    { type: 'integer', exclusiveMinimum: 0, exclusiveMaximum: 9 },
  ],
  [
    'a format after a change of case',
    v.pipe(v.string(), v.trim(), v.toLowerCase(), v.email()),
    { ...string, format: 'email' },
  ],
  ['later choices', v.pipe(v.string(), v.toLowerCase(), v.picklist(['a'])), { ...string, enum: ['a'] }],
  ['a later format', z.string().trim().max(9).pipe(z.url()), { ...string, maxLength: 9, format: 'uri' }],
  [
    'no example of a later secret',
    v.pipe(v.string(), v.email(), v.examples(['a@b.de']), secret(v.string())),
    { ...string, format: 'email', allOf: [{ format: 'password' }] },
  ],
  ['no later stage that converts', z.string().pipe(z.coerce.number().min(1)), string],
  ['no later stage after a function', z.string().transform(String).pipe(z.url()), string],
  [
    'exact words for a boolean',
    z.stringbool({ truthy: ['y'], falsy: ['n'], case: 'sensitive' }),
    { ...string, enum: ['y', 'n'] },
  ],
  [
    'a loose record',
    z.looseRecord(z.string().regex(/^a/), z.string()),
    { type: 'object', patternProperties: { '^a': string } },
  ],
  [
    'no `oneOf` that a check of your own decides',
    z.xor([z.string().refine(Boolean), z.string()]),
    { anyOf: [string, string] },
  ],
])('writes %s', async (_, schema, expected) => {
  expect(await schemaOf(schema)).toEqual(expected)
})

test.each(Object.entries(FLAVOURS))('the words of stringbool, in %s', async (_, flavour) => {
  const { pattern } = await schemaOf(flavour.stringbool({ truthy: ['a+'], falsy: ['0'] }))
  expect(pattern).toBe('^(?:[aA]\\+|0)$')
})

const formats =
  `email uuid uuidv7 guid url emoji nanoid cuid2 ulid xid ksuid ipv4 ipv6 cidrv4 cidrv6 base64 base64url e164 jwt
  hostname hex mac int int32 uint32 float32`.split(/\s+/)

test.each([
  ...formats.map((name) => [name, FLAVOURS.classic[name]()]),
  ...['date', 'time', 'datetime', 'duration'].map((name) => [name, z.iso[name]()]),
  ['a time with an offset', z.iso.datetime({ offset: true })],
  ['a time with no seconds', z.iso.datetime({ precision: -1 })],
  ['a format of your own', z.stringFormat('sku', /^\d+$/)],
  ['two divisors', z.number().multipleOf(2).multipleOf(3)],
])("says all that zod's own JSON Schema does: %s", async (_, schema) => {
  const { $schema, ...theirs } = z.toJSONSchema(schema, { io: 'input' })
  expect(await schemaOf(schema)).toEqual(theirs)
})

const [Card, Cash] = [v.literal('card'), v.picklist(['cash', 'coins'])].map((kind) =>
  v.object({ n: v.literal('x'), kind }),
)
const Counted = v.object({ kind: v.literal(1) })
const mapping = { card: ref('Card'), cash: ref('Cash'), coins: ref('Cash') }

test.each([
  ['a variant', v.variant('kind', [Card, Cash]), { Card, Cash }, { propertyName: 'kind', mapping }],
  ['a plain union', v.union([Card, v.lazy(() => Cash)]), { Card, Cash }, { propertyName: 'kind', mapping }],
  ['a member with no name', v.variant('kind', [Card, Cash]), { Card }, undefined],
  ['a tag that is not text', v.variant('kind', [Card, Counted]), { Card, Counted }, undefined],
])('the discriminator of %s', async (_, schema, names, expected) => {
  expect((await schemaOf(schema, names)).discriminator).toEqual(expected)
})

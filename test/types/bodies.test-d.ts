import { bytes, form, json, type Part, parts, text, type Values } from 'reqbind'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'

test('each body extractor has the type of its value', () => {
  const spec = {
    order: json(v.object({ due: v.date(), tags: v.set(v.string()) })),
    maybe: json(v.optional(v.array(v.bigint()))),
    photos: form('photo', v.array(v.file()), { maxFileBytes: 10 }),
    fields: form(v.object({ title: v.string() })),
    text: text(),
    bytes: bytes({ maxBytes: 10 }),
    parts: parts({ maxParts: 2 }),
  }
  expectTypeOf<Values<typeof spec>>().toEqualTypeOf<{
    order: { due: Date; tags: Set<string> }
    maybe: bigint[] | undefined
    photos: File[]
    fields: { title: string }
    text: string
    bytes: Uint8Array<ArrayBuffer>
    parts: AsyncIterable<Part>
  }>()
})

test('a body extractor refuses what it has no use for', () => {
  // @ts-expect-error JSON needs a schema
  json()
  // @ts-expect-error a body has no name
  json('order', v.string())
  // @ts-expect-error JSON lists are not split
  json(v.string(), { separator: ',' })
  // @ts-expect-error a limit is a number of bytes
  text({ maxBytes: '1mb' })
})

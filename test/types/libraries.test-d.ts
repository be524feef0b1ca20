import * as core from 'reqbind'
import * as entry from 'reqbind/zod'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'
import * as z from 'zod'

test("a generic function may promise its library's own inferred type", () => {
  const ofValibot = <S extends v.GenericSchema>(schema: S): core.Extractor<v.InferOutput<S>, never>[] => [
    core.json(schema),
    core.query('a', schema),
    entry.body(schema),
  ]
  const ofZod = <S extends z.ZodType>(
    schema: S,
  ): core.Extractor<z.output<S>, never, { json: z.input<S> } | { query: z.input<S> }>[] => [
    entry.json(schema),
    entry.query(schema),
  ]
  expectTypeOf(ofValibot(v.date())).toEqualTypeOf<core.Extractor<Date, never>[]>()
  expectTypeOf(ofZod(z.date())).toExtend<core.Extractor<Date, never>[]>()
})

test('the members of an extractor, and the type of a source, are as released', () => {
  expectTypeOf(entry.json(z.date()).schema).toEqualTypeOf<core.AnySchema>()
  expectTypeOf(entry.query).toExtend<entry.ZodParameterSource<'query', core.QueryOptions>>()
  expectTypeOf(entry.query).toExtend<core.ParameterSource<'query', core.QueryOptions>>()
})

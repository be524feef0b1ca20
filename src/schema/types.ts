// How the type checker sees a user's schema.
//
// A function that takes a schema has one signature, with the schemas that it accepts as a type parameter:
//
//   export interface JsonSignature<Accepted extends TypedSchema> { json<S extends Accepted>(schema: S): … }
//   export const json: JsonSignature<ValibotSchema>['json'] = …
//
// `reqbind/zod` and `reqbind/standard` give it `LibrarySchema` instead. As a member of an interface the signature has
// no name of its own, so a user's declaration files never need to import one.

import type { GenericSchema, GenericSchemaAsync } from 'valibot'

/** Any valibot schema, synchronous or not. */
export type AnySchema = GenericSchema | GenericSchemaAsync

/** A schema, known by the types that Standard Schema gives it. */
export interface TypedSchema<Input = unknown, Output = unknown> {
  readonly '~standard': { readonly types?: { readonly input: Input; readonly output: Output } | undefined }
}

/** What the functions of `reqbind` take. The sentences in it are what the compiler prints for another library's schema. */
export interface ValibotSchema {
  readonly _zod?: "For a zod schema, import this function from 'reqbind/zod'."
  readonly '~standard': TypedSchema['~standard'] & {
    readonly vendor: 'valibot' | "For another library's schema, import this function from 'reqbind/standard'."
  }
}

/** What the functions of `reqbind/zod` and `reqbind/standard` take: valibot, zod 4, or any schema with a JSON Schema. */
export type LibrarySchema = TypedSchema &
  (
    | { readonly '~standard': { readonly vendor: 'valibot' } }
    | { readonly _zod: object }
    | { readonly '~standard': { readonly jsonSchema: object } }
  )

type Side = 'input' | 'output'

/**
 * One side of a schema. For a known schema, the first line says it all. The others are valibot's and zod's own ways
 * to say the same, so that a user's generic function can promise `v.InferOutput<S>` or `z.output<S>`.
 */
type Inferred<
  S extends TypedSchema & { readonly '~types'?: Record<Side, unknown> | undefined },
  Of extends Side,
> = NonNullable<S['~standard']['types']>[Of] &
  NonNullable<S['~types']>[Of] &
  // biome-ignore lint/suspicious/noExplicitAny: the compiler relates this to zod's type only if it is spelt the same.
  (S extends { _zod: { [K in Of]: any } } ? S['_zod'][Of] : unknown)

/** What a schema of any library takes. */
export type InputOf<S extends TypedSchema> = Inferred<S, 'input'>

/** What a schema of any library gives. */
export type OutputOf<S extends TypedSchema> = Inferred<S, 'output'>

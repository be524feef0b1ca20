import { chain } from '../../../src/eventually.js'
import { hide } from '../../../src/extractors/secret.js'
import * as core from '../../../src/index.js'
import type { Standard } from './json-schema.js'

type Hidden<T> = core.Secret<NonNullable<T>> | Extract<T, null | undefined>

type WithJsonSchema = { readonly '~standard': { readonly jsonSchema: object } }

function secretOf(schema: Standard): unknown {
  const own = schema?.['~standard']
  if (!own || own.vendor === 'valibot') return core.secret(schema as unknown as core.AnySchema)
  const validate: typeof own.validate = (value) =>
    chain(own.validate(value), (result) => (result.issues ? result : { value: hide(result.value) }))
  const standard = { version: 1, vendor: 'reqbind', validate, jsonSchema: own.jsonSchema } as const
  return { '~standard': standard, '~hides': schema['~hides'] ?? schema } satisfies Standard
}

/**
 * Wraps a whole schema's output so that it cannot leak into logs. An absent optional value stays `undefined`.
 *
 * @example
 * header('x-api-key', secret(type('string')))
 */
export const secret = secretOf as typeof core.secret &
  (<S extends core.TypedSchema & WithJsonSchema>(
    schema: S,
  ) => core.TypedSchema<core.InputOf<S>, Hidden<core.OutputOf<S>>> & WithJsonSchema)

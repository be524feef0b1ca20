// The two functions of `reqbind` that make a schema. Here they make zod's, so that it can stand in `z.object`.

import type { ZodPipe, ZodTransform, ZodType } from 'zod/v4'
import { $ZodPipe, $ZodString, $ZodTransform, type $ZodType, type output, type ParsePayload } from 'zod/v4/core'
import { adopted } from '../../../src/decoding/adopting.js'
import { modelOf } from '../../../src/decoding/validate.js'
import { hide } from '../../../src/extractors/secret.js'
import * as core from '../../../src/index.js'
import type { Judgement } from '../../../src/schema/finding.js'
import { isNode } from './nodes/questions.js'

type Hidden<T> = core.Secret<NonNullable<T>> | Extract<T, null | undefined>

function piped(first: $ZodType, transform: (value: unknown, payload: ParsePayload) => unknown): $ZodPipe {
  return new $ZodPipe({ type: 'pipe', in: first, out: new $ZodTransform({ type: 'transform', transform }) })
}

function secretOf(schema: ZodType | $ZodType | core.AnySchema): unknown {
  if (!isNode(schema)) return core.secret(adopted(schema as core.AnySchema, 'secret()'))
  return 'transform' in schema ? (schema as ZodType).transform(hide) : piped(schema as $ZodType, hide)
}

/**
 * Wraps a schema's output so that it cannot leak into logs. An absent optional value stays `undefined`.
 *
 * @example
 * header('x-api-key', secret(z.string()))
 */
export const secret = secretOf as {
  <S extends ZodType>(schema: S): ZodPipe<S, ZodTransform<Hidden<output<S>>, output<S>>>
  <S extends $ZodType>(schema: S): $ZodPipe<S, $ZodTransform<Hidden<output<S>>, output<S>>>
} & typeof core.secret

/**
 * Makes a zod schema of a synchronous function that parses text. If the function throws or returns an
 * `err`, the client gets `message`.
 *
 * @example
 * query('next', z.optional(convert((text) => new URL(text), 'Expected a URL.')))
 */
export function convert<A>(
  fn: Parameters<typeof core.convert<A>>[0],
  message?: string,
): $ZodPipe<$ZodString<string>, $ZodTransform<core.Unwrapped<A>, string>> {
  const parser = modelOf(core.convert<A>(fn, message))
  return piped(new $ZodString({ type: 'string' }), (text, payload) => {
    const { value, issues = [] } = parser.run(text) as Judgement
    // An issue's input is the text, or the problem that the function returned.
    for (const { message, input } of issues) payload.issues.push({ code: 'custom', message, input })
    return value
  }) as never
}

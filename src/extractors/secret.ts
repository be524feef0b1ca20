import * as v from 'valibot'
import { chain } from '../eventually.js'
import type { AnySchema } from '../schema/types.js'
import { inspect } from '../valibot/schema.js'

const PLACEHOLDER = '[secret]'

/** Some consoles print private fields, so the value is not on the object at all. */
const hidden = /* @__PURE__ */ new WeakMap<object, unknown>()

/** A value that logs, `String()` and JSON show as `[secret]`. */
export class Secret<T> {
  constructor(value: T) {
    hidden.set(this, value)
  }

  /** The value itself. */
  reveal(): T {
    return hidden.get(this) as T
  }

  toString(): string {
    return PLACEHOLDER
  }

  toJSON(): string {
    return PLACEHOLDER
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return PLACEHOLDER
  }
}

type Hidden<T> = Secret<NonNullable<T>> | Extract<T, null | undefined>

const wrap = (value: unknown): unknown => (value === undefined || value === null ? value : new Secret(value))

/** The transform that makes a secret. It has a mark, so that another copy of reqbind knows it too. */
export const hide = /* @__PURE__ */ Object.assign(wrap, { '~secret': true })

export const isHiding = (transform: unknown): boolean => '~secret' in Object(transform)

/**
 * Wraps a schema's output so that it cannot leak into logs. An absent optional value stays `undefined`.
 *
 * @example
 * header('x-api-key', secret(v.string()))
 */
export function secret<S extends v.GenericSchema>(
  schema: S,
): v.SchemaWithPipe<readonly [S, v.TransformAction<v.InferOutput<S>, Hidden<v.InferOutput<S>>>]>
export function secret<S extends AnySchema>(
  schema: S,
): v.SchemaWithPipeAsync<readonly [S, v.TransformAction<v.InferOutput<S>, Hidden<v.InferOutput<S>>>]>
export function secret(schema: AnySchema): unknown {
  // The format keeps the schema's default and examples out of the OpenAPI document.
  const steps = [v.metadata({ format: 'password' }), v.transform(hide)] as const
  const piped = schema.async ? v.pipeAsync(schema, ...steps) : v.pipe(schema, ...steps)
  if (inspect(schema, 'secret()').fallback === undefined) return piped
  // For an absent key, valibot's objects take the fallback without running the pipe.
  return Object.assign(piped, { fallback: () => chain(v.getFallback(schema), hide) })
}

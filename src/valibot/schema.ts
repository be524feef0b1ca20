// The members of valibot's schemas, and the few questions that all readers of them ask.

import type { Eventually } from '../eventually.js'
import type { Judgement } from '../schema/finding.js'
import type { Model } from '../schema/library.js'
import type { Validation } from './reading/validation.js'
import { TYPES } from './types.js'

export type { Validation }

export type Run = (dataset: Judgement, validation: Validation) => Eventually<Judgement>

/** What valibot's containers need of a child. */
export interface Reader {
  readonly kind: string
  readonly type: string
  readonly async: boolean
  readonly default?: unknown
  readonly fallback?: unknown
  readonly '~run': Run
}

/** The members of every schema type in one view. Which of them exist follows from `type`. */
export interface Schema extends Reader {
  readonly reference: (...args: unknown[]) => Schema
  readonly expects: string
  readonly message?: unknown
  readonly pipe?: readonly [Schema, ...Schema[]]
  readonly wrapped: Schema
  readonly entries?: Record<string, Schema>
  readonly rest?: Schema
  readonly key: string
  readonly value?: Schema
  readonly item?: Schema
  readonly items?: readonly Schema[]
  readonly options: readonly Schema[]
  readonly literal?: unknown
  readonly requirement?: unknown
  readonly metadata?: Record<string, unknown>
  readonly class?: unknown
  readonly getter: (input?: unknown) => Eventually<Schema>
  readonly '~standard': { readonly vendor: string; validate(value: unknown): unknown }
  /** Ours: present on the handle of a schema of another library. */
  readonly '~model'?: Model
}

export function isValibotSchema(value: unknown): value is Schema {
  const view = value as Schema | undefined
  return view?.kind === 'schema' && typeof view['~run'] === 'function'
}

/** The view of a schema that a user gave. It throws for anything else. `label` names the place, such as `json()`. */
export function inspect(schema: unknown, label = 'This'): Schema {
  if (isValibotSchema(schema)) return schema
  const vendor = (schema as Partial<Schema> | undefined)?.['~standard']?.vendor
  const [name, entry] = vendor === 'zod' ? ['zod 4', vendor] : [vendor, 'standard']
  const hint = vendor ? ` For a schema of ${name}, import from 'reqbind/${entry}'.` : ''
  throw new TypeError(`${label} needs a valibot schema.${hint}`)
}

export const isWrapper = ({ type }: Reader): boolean => TYPES[type]?.kind === 'wrapper'

/** The schema inside any optional and nullable wrappers. A pipe has the members of its first schema. */
export function coreOf(schema: Schema): Schema {
  return isWrapper(schema) ? coreOf(schema.wrapped) : schema
}

/** Whether valibot's objects take the absence of this entry's key. */
export function isOmissible({ type, fallback }: Reader): boolean {
  return Boolean(TYPES[type]?.omissible) || fallback !== undefined
}

/** Every step of a pipe, with nested pipes flattened. */
export function stepsOf(schema: Schema): Schema[] {
  return schema.pipe ? schema.pipe.flatMap(stepsOf) : isWrapper(schema) ? stepsOf(schema.wrapped) : [schema]
}

/** An input that throws at the first look, before a message or a check of the user's could see it. */
export function untouchable(like: object = {}): object {
  const { proxy, revoke } = Proxy.revocable(like, {})
  revoke()
  return proxy
}

/** What the getter of a lazy schema gives for an input, if it answers at once. Otherwise `onError` gets why not. */
export function targetFor(lazy: Schema, input: unknown, onError?: (error: unknown) => void): Schema | undefined {
  try {
    const target = lazy.getter(input)
    if (!(target instanceof Promise)) return target
    // A getter that rejects does so again in the request, where the host reports it.
    target.catch(() => {})
  } catch (error) {
    onError?.(error)
  }
  return undefined
}

/** The target of a lazy schema, unless its getter is asynchronous or shows that it goes by its input. */
export function peek(lazy: Schema): Schema | undefined {
  const target = targetFor(lazy, undefined)
  const isSteady = target && ['', 0, untouchable()].every((input) => targetFor(lazy, input)?.type === target.type)
  return isSteady ? target : undefined
}

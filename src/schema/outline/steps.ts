import type { Outline } from './outline.js'

/** What a check requires, by the keywords of JSON Schema. It is empty where they cannot say it. */
export interface Requirements {
  readonly integer?: boolean
  /** A bound is a number, a bigint or a date. */
  readonly minimum?: unknown
  readonly maximum?: unknown
  readonly exclusiveMinimum?: unknown
  readonly exclusiveMaximum?: unknown
  readonly multipleOf?: unknown
  /** The characters of a string, or the items of an array. */
  readonly minLength?: number | undefined
  readonly maxLength?: number | undefined
  /** The items of a set, or the bytes of a file. */
  readonly minSize?: number | undefined
  readonly maxSize?: number | undefined
  readonly minProperties?: number | undefined
  readonly maxProperties?: number | undefined
  readonly pattern?: Pick<RegExp, 'source' | 'flags'> | undefined
  readonly format?: string | undefined
  readonly contentEncoding?: string
  readonly mediaTypes?: readonly string[] | undefined
  readonly const?: unknown
  readonly enum?: readonly unknown[]
  readonly not?: { readonly const: unknown } | { readonly enum: readonly unknown[] }
}

/** `id` names the schema. Any further member is a keyword for the document. */
export interface Metadata {
  readonly id?: unknown
  readonly title?: unknown
  readonly description?: unknown
  readonly deprecated?: unknown
  readonly examples?: unknown
  readonly [keyword: string]: unknown
}

/** What is known of a value after a change. */
export type Effect =
  /** It has this type, and no more is known. A `list` is an array of anything. */
  | ('string' | 'number' | 'bigint' | 'boolean' | 'date' | 'list')
  /** Every check still holds, as after a brand or a sort. */
  | 'same'
  /** Text that is nearly always as it was sent, as after a trim. */
  | 'tidied'
  /** A value of the same type, such as a bound in the place of a number. */
  | 'clamped'
  /** Some of the items of the list. */
  | 'filtered'
  /** A `Secret` around it. `null` and `undefined` stay as they are. */
  | 'secret'
  /** A function of the user's could have given anything. */
  | 'unknown'

export type PipeStep =
  | { readonly kind: 'check'; readonly requires: Requirements }
  | { readonly kind: 'metadata'; readonly metadata: Metadata }
  /** A tidying that `changesCase` makes later patterns untrue of the input. */
  | { readonly kind: 'change'; readonly effect: Effect; readonly changesCase?: boolean }
  /** A later stage, which judges the value so far and gives its own output. */
  | { readonly kind: 'schema'; readonly outline: Outline }

export const check = (requires: Requirements = {}): PipeStep => ({ kind: 'check', requires })
export const metadata = (members: Metadata): PipeStep => ({ kind: 'metadata', metadata: members })
export const change = (effect: Effect): PipeStep => ({ kind: 'change', effect })
export const laterStage = (outline: Outline): PipeStep => ({ kind: 'schema', outline })

/** Text as a part of a pattern. */
export const escaped = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')

/** Requires a string to hold some text, at its start, at its end or anywhere. */
export function holding(text: string, where: 'start' | 'end' | 'anywhere'): Requirements {
  const source = `${where === 'start' ? '^' : ''}${escaped(text)}${where === 'end' ? '$' : ''}`
  return { pattern: { source, flags: '' } }
}

/** What a function does to a value. Only `Number` and its kin are known. */
export function effectOf(fn: unknown): Effect {
  if (fn === Number) return 'number'
  if (fn === String) return 'string'
  if (fn === Boolean) return 'boolean'
  return fn === BigInt ? 'bigint' : 'unknown'
}

/** Whether the checks before a step may not hold for the value after it. */
export const changesValue = (step: PipeStep): boolean =>
  step.kind === 'schema' || (step.kind === 'change' && step.effect !== 'same')

/** Every step that a value passes on the way out of a schema, those of its inner schemas and later stages included. */
export function allStepsOf(outline: Outline): PipeStep[] {
  const own = outline.steps.flatMap((step) => (step.kind === 'schema' ? [step, ...allStepsOf(step.outline)] : [step]))
  return 'inner' in outline ? [...allStepsOf(outline.inner), ...own] : own
}

/** The metadata of some steps together. A later member wins. */
export const metadataIn = (steps: readonly PipeStep[]): Metadata =>
  Object.assign({}, ...steps.map((step) => (step.kind === 'metadata' ? step.metadata : {})))

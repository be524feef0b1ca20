import { type Schema, stepsOf } from '../../valibot/schema.js'
import { traitsOf } from '../../valibot/traits.js'
import type { JsonSchema } from '../objects.js'
import { applyAction } from './converter.js'
import { wordsOf } from './keywords.js'
import { changesValue, effectOf, hidesInput, isSecretMark, secretOutput } from './transformations.js'

/** A pipe whose first schema is written already. */
export interface Pipe {
  readonly first: Schema
  readonly json: JsonSchema
  readonly steps: readonly Schema[]
}

/** Gives what a `$ref` stands for, and any other schema as it is. */
type Resolve = (json: JsonSchema) => JsonSchema

export const flatten = (step: Schema): Schema[] => step.pipe?.flatMap(flatten) ?? [step]

/** A check's keyword depends on the type, which a `$ref` does not show. */
function applyStep(json: JsonSchema, step: Schema, resolve: Resolve): JsonSchema {
  if (!json.$ref || json.type) return applyAction(json, step)
  const { type: borrowed } = resolve(json)
  const { type, ...checked } = applyAction({ ...json, type: borrowed }, step)
  return JSON.stringify(type) === JSON.stringify(borrowed) ? checked : { ...checked, type }
}

/** What a pipe's steps say about its input. After a conversion, only their words still apply. */
export function pipeInput({ first, json, steps: nested }: Pipe, resolve: Resolve): JsonSchema {
  const steps = nested.flatMap(flatten)
  const found = stepsOf(first).slice(1).some(hidesInput) ? 0 : steps.findIndex(hidesInput)
  const end = found < 0 ? steps.length : found
  const checked = steps.slice(0, end).reduce((before, step) => applyStep(before, step, resolve), json)
  const later = steps.slice(end).filter(({ kind }) => kind === 'metadata')
  const { examples, ...words } = later.reduce(applyAction, {})
  return { ...checked, ...words }
}

/** What a pipe's steps say about its output. A conversion forgets the checks before it, and keeps their words. */
export function pipeOutput(pipe: Pipe, resolve: Resolve, write: (schema: Schema) => JsonSchema): JsonSchema {
  const { first, steps } = pipe

  function converted(before: JsonSchema, step: Schema, previous: Schema | undefined): JsonSchema {
    if (step.kind === 'schema') return write(step)
    if (!isSecretMark(previous)) return effectOf(step)?.(before) ?? {}
    return secretOutput(traitsOf(first).nullable || typeof before.type !== 'string')
  }

  return steps.reduce((json, step, index) => {
    if (!changesValue(step)) return applyStep(json, step, resolve)
    return { ...wordsOf(json), ...converted(resolve(json), step, steps[index - 1]) }
  }, pipe.json)
}

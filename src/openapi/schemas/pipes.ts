// What the steps of a schema say about its input, and about its output.

import type { Outline } from '../../schema/outline/outline.js'
import { allStepsOf, changesValue, type Effect, type PipeStep } from '../../schema/outline/steps.js'
import type { JsonSchema } from '../objects.js'
import { withStep } from './checks.js'
import { BIGINT, DATE, orNull, STRING, wordsOf } from './keywords.js'

/** Gives what a `$ref` stands for, and any other schema as it is. */
type Resolve = (json: JsonSchema) => JsonSchema

/** The schema that a pipe starts with. */
export const unpiped = (outline: Outline): Outline => (outline.kind === 'pipe' ? unpiped(outline.inner) : outline)

const flattened = (step: PipeStep): PipeStep[] =>
  step.kind === 'schema' ? [step, ...pipedSteps(step.outline)] : [step]

/** The steps of a schema and of the pipes that it is made of. It does not look inside a wrapper. */
export const pipedSteps = (outline: Outline): PipeStep[] => [
  ...(outline.kind === 'pipe' ? pipedSteps(outline.inner) : []),
  ...outline.steps.flatMap(flattened),
]

/** Whether the checks after a step say nothing about the input. Clients hardly ever send text that needs tidying. */
const hidesInput = (step: PipeStep): boolean =>
  changesValue(step) && !(step.kind === 'change' && step.effect === 'tidied')

/** A check's keyword depends on the type, which a `$ref` does not show. */
function applied(json: JsonSchema, step: PipeStep, resolve: Resolve): JsonSchema {
  if (!json.$ref || json.type) return withStep(json, step)
  const { type: borrowed } = resolve(json)
  const { type, ...checked } = withStep({ ...json, type: borrowed }, step)
  return JSON.stringify(type) === JSON.stringify(borrowed) ? checked : { ...checked, type }
}

/** Adds the steps to `json`, which is the schema's form. After a conversion, only their words still apply. */
export function withInputSteps(json: JsonSchema, outline: Outline, resolve: Resolve): JsonSchema {
  const steps = outline.steps.flatMap(flattened)
  const found = 'inner' in outline && allStepsOf(outline.inner).some(hidesInput) ? 0 : steps.findIndex(hidesInput)
  const end = found < 0 ? steps.length : found
  const checked = steps.slice(0, end).reduce((before, step) => applied(before, step, resolve), json)
  const later = steps.slice(end).filter(({ kind }) => kind === 'metadata')
  const { examples, ...words } = later.reduce(withStep, {})
  return { ...checked, ...words }
}

function changed({ type, items, prefixItems }: JsonSchema, effect: Effect, outline: Outline): JsonSchema {
  switch (effect) {
    case 'string':
    case 'number':
    case 'boolean':
      return { type: effect }
    case 'tidied':
      return STRING
    case 'bigint':
      return BIGINT
    case 'date':
      return DATE
    case 'list':
      return { type: 'array' }
    case 'filtered':
      return { type: 'array', ...(items && !prefixItems ? { items } : {}) }
    case 'clamped':
      return type ? { type: type === 'integer' ? 'number' : type } : {}
    // A secret is written as a placeholder, but `null` stays `null`.
    case 'secret':
      return outline.shape().nullable || typeof type !== 'string' ? orNull(STRING) : STRING
    default:
      return {}
  }
}

/** The same for the output. A conversion forgets the checks before it, and keeps their words. */
export function withOutputSteps(
  json: JsonSchema,
  outline: Outline,
  resolve: Resolve,
  write: (stage: Outline) => JsonSchema,
): JsonSchema {
  return outline.steps.reduce((before, step) => {
    if (step.kind === 'schema') return { ...wordsOf(before), ...write(step.outline) }
    if (step.kind !== 'change' || !changesValue(step)) return applied(before, step, resolve)
    return { ...wordsOf(before), ...changed(resolve(before), step.effect, outline) }
  }, json)
}

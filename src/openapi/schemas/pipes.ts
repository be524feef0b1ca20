// What the steps of a schema say about its input, and about its output.

import type { Outline } from '../../schema/outline/outline.js'
import {
  allStepsOf,
  changesValue,
  type Effect,
  metadata,
  metadataIn,
  type PipeStep,
} from '../../schema/outline/steps.js'
import { coreOf, coresOf } from '../../schema/outline/walk.js'
import { isSameJson } from '../json-value.js'
import type { JsonSchema } from '../objects.js'
import { withStep } from './checks.js'
import { alsoRequiring, BIGINT, DATE, orNull, STRING, wordsOf } from './keywords.js'

/** Gives what a `$ref` stands for, and any other schema as it is. */
type Resolve = (json: JsonSchema) => JsonSchema

type Write = (stage: Outline) => JsonSchema

/** The schema that a pipe starts with. */
export const unpiped = (outline: Outline): Outline => (outline.kind === 'pipe' ? unpiped(outline.inner) : outline)

const flattened = (step: PipeStep): PipeStep[] =>
  step.kind === 'schema' ? [step, ...pipedSteps(step.outline)] : [step]

/** The steps of a schema and of the pipes that it is made of. It does not look inside a wrapper. */
export const pipedSteps = (outline: Outline): PipeStep[] => [
  ...(outline.kind === 'pipe' ? pipedSteps(outline.inner) : []),
  ...outline.steps.flatMap(flattened),
]

/** Whether a later stage judges the text or the number that the client sent, and not one that it converts. */
function judgesSame(outline: Outline, stage: Outline): boolean {
  const { kind } = coreOf(outline)
  const isSame = (core: Outline): boolean => core.kind === kind || core.kind === 'choice'
  return (
    (kind === 'string' || kind === 'number') && !outline.fallback && !stage.fallback && coresOf(stage).every(isSame)
  )
}

/** Whether the checks after a step still describe the input. Clients hardly ever send text that needs tidying. */
function keepsInput(step: PipeStep, outline: Outline): boolean {
  if (step.kind === 'schema') return judgesSame(outline, step.outline) && passesInput(step.outline)
  return !changesValue(step) || (step.kind === 'change' && step.effect === 'tidied')
}

const passesInput = (outline: Outline): boolean =>
  (!('inner' in outline) || passesInput(outline.inner)) && outline.steps.every((step) => keepsInput(step, outline))

const changesCase = (step: PipeStep): boolean => step.kind === 'change' && step.changesCase === true

/** A check's keyword depends on the type, which a `$ref` does not show. */
function applied(json: JsonSchema, step: PipeStep, resolve: Resolve): JsonSchema {
  if (!json.$ref || json.type) return withStep(json, step)
  const { type: borrowed } = resolve(json)
  const { type, ...checked } = withStep({ ...json, type: borrowed }, step)
  return isSameJson(type, borrowed) ? checked : { ...checked, type }
}

/** Adds what a later stage requires of the same value. Its words win, and its default is for no one. */
function withStage(json: JsonSchema, stage: JsonSchema): JsonSchema {
  const { type, default: _, title, description, deprecated, examples, ...checks } = stage
  const isOfOneType = typeof type === 'string' && !json.$ref
  const merged = alsoRequiring(
    isOfOneType ? { ...json, type: json.type === 'integer' ? 'integer' : type } : json,
    checks,
  )
  return withStep(merged, metadata({ title, description, deprecated, examples }))
}

/** Examples of a converted value are not examples of the input. */
function withWords(json: JsonSchema, step: PipeStep): JsonSchema {
  const { examples, ...words } = withStep({}, metadata(metadataIn(flattened(step))))
  return { ...json, ...words }
}

/** Adds the steps to `json`, which is the schema's form. After a conversion, only their words still apply. */
export function withInputSteps(json: JsonSchema, outline: Outline, resolve: Resolve, write: Write): JsonSchema {
  const inner = 'inner' in outline ? outline.inner : undefined
  let isInput = !inner || passesInput(inner)
  let isRecased = inner !== undefined && allStepsOf(inner).some(changesCase)
  return outline.steps.reduce((before, step) => {
    const applies = isInput && (step.kind !== 'schema' || judgesSame(outline, step.outline))
    isInput &&= keepsInput(step, outline)
    isRecased ||= changesCase(step)
    if (!applies) return withWords(before, step)
    if (step.kind === 'schema') {
      const stage = write(step.outline)
      return withStage(before, isRecased ? { ...stage, pattern: undefined, allOf: undefined } : stage)
    }
    return isRecased && step.kind === 'check' && step.requires.pattern ? before : applied(before, step, resolve)
  }, json)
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
export function withOutputSteps(json: JsonSchema, outline: Outline, resolve: Resolve, write: Write): JsonSchema {
  return outline.steps.reduce((before, step) => {
    if (step.kind === 'schema') return { ...wordsOf(before), ...write(step.outline) }
    if (step.kind !== 'change' || !changesValue(step)) return applied(before, step, resolve)
    return { ...wordsOf(before), ...changed(resolve(before), step.effect, outline) }
  }, json)
}

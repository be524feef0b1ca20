// What a schema's choices, metadata and checks add to its type.

import type { Outline } from '../../schema/outline/outline.js'
import { allStepsOf, changesValue, metadataIn } from '../../schema/outline/steps.js'
import { formsOf } from './forms.js'
import { type Type, UNKNOWN, unionOf, type Words } from './type.js'

export function wordsOf(outline: Outline): Words {
  const { description, deprecated } = metadataIn(allStepsOf(outline))
  return { description: typeof description === 'string' ? description : undefined, deprecated: deprecated === true }
}

export function choiceOf(value: unknown): Type {
  if (value === null || value === undefined) return { kind: `${value}` }
  return typeof value === 'object' || typeof value === 'symbol' ? UNKNOWN : { kind: 'literal', value: value as string }
}

/** What the steps of a schema add to the type of its input: a string's format, or the choices that it lists. */
export function narrowed(type: Type, outline: Outline): Type {
  const listed = metadataIn(outline.steps).enum
  const isListed = (form: Type): boolean => form.kind !== 'literal' || (listed as unknown[]).includes(form.value)
  if (Array.isArray(listed)) return unionOf(formsOf(type).filter(isListed))
  if (type.kind !== 'string') return type
  const first = allStepsOf(outline).find(
    (step) => changesValue(step) || (step.kind === 'check' && step.requires.format),
  )
  return first?.kind === 'check' ? { ...type, format: first.requires.format } : type
}

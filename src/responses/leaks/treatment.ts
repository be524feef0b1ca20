// What a schema may do with the parts of a list or object. All that cannot be read counts as the worst case.

import { COMPUTED, type Outline } from '../../schema/outline/outline.js'
import type { PipeStep } from '../../schema/outline/steps.js'
import { isScalar, type Survey } from './survey.js'

export interface Treatment {
  /** The containers that its output may come from, or `WHOLE`. */
  readonly keepers: readonly Outline[]
  /** The containers that the value may have to pass, or `HIDING`. */
  readonly strippers: readonly Outline[]
}

const standIn = (form: object): Outline => ({ ...form, steps: [] }) as unknown as Outline

/** Passes a value on as it is. */
export const WHOLE: Outline = /* @__PURE__ */ standIn({ kind: 'any' })
/** Code that may hold back any part of a value. */
export const HIDING: Outline = /* @__PURE__ */ standIn({ kind: 'other' })
const OPEN_OBJECT = /* @__PURE__ */ standIn({ kind: 'object', entries: [], rest: 'copy' })

const NOTHING: Treatment = { keepers: [], strippers: [] }

/** A function can move what it was given to any place, and can make an object of text. */
function transformed({ keepers, strippers }: Treatment, survey: Survey): Treatment {
  const moved = keepers.map((each) => (survey.isClosed(each) ? each : each.kind === 'object' ? OPEN_OBJECT : WHOLE))
  return { keepers: moved.length ? moved : [WHOLE], strippers: [...strippers, HIDING] }
}

function changed(before: Treatment, { effect }: PipeStep & { kind: 'change' }, survey: Survey): Treatment {
  if (effect === 'unknown' || effect === 'list') return transformed(before, survey)
  return effect === 'secret' || effect === 'filtered' ? { ...before, strippers: [...before.strippers, HIDING] } : before
}

/** A later stage gets only what the earlier ones have kept. */
const followedBy = (first: Treatment, second: Treatment): Treatment => ({
  keepers: second.keepers.flatMap((each) => (each === WHOLE ? first.keepers : [each])),
  strippers: [...first.strippers, ...second.strippers],
})

function ownTreatment(outline: Outline): Treatment {
  const { kind } = outline
  if (isScalar(outline)) return NOTHING
  if (kind === 'object' || kind === 'tuple' || kind === 'list') return { keepers: [outline], strippers: [outline] }
  return { keepers: [WHOLE], strippers: kind === 'any' || kind === 'custom' ? [] : [HIDING] }
}

/** `around` holds the schemas that led here, since a lazy one may lead back to them. */
export function treatmentOf(outline: Outline, survey: Survey, around: readonly Outline[] = []): Treatment {
  if (around.includes(outline)) return NOTHING
  const of = (inner: Outline): Treatment => treatmentOf(inner, survey, [...around, outline])
  const all = survey.delegatesOf(outline)?.map(of) ?? [ownTreatment(outline)]
  const keepers = all.flatMap((each) => each.keepers)
  const strippers = all.flatMap((each) => each.strippers)
  if (outline.kind === 'pipe' && outline.isPrepared) strippers.push(HIDING)

  let treatment: Treatment = { keepers, strippers }
  for (const step of outline.steps) {
    if (step.kind === 'schema') treatment = followedBy(treatment, of(step.outline))
    if (step.kind === 'change') treatment = changed(treatment, step, survey)
  }
  // A function that makes a fallback is given the input.
  return outline.fallback?.() === COMPUTED ? { ...treatment, keepers: [WHOLE] } : treatment
}

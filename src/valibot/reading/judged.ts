// For a schema that cannot be rebuilt: its input is decoded as a whole, and then the user's own schema judges it.

import { type Drafting, draft, type Misfit } from '../../decoding/wire/drafts/draft.js'
import { SCALARS, scalarShortcut } from '../../decoding/wire/shortcuts/scalars.js'
import { DOUBT, DOUBTFUL } from '../../decoding/wire/shortcuts/shortcut.js'
import { someShape } from '../../decoding/wire/walk.js'
import { chain, type Eventually } from '../../eventually.js'
import { ISSUE_BUDGET } from '../../limits.js'
import { type Finding, type Judgement, type PathStep, placeOf } from '../../schema/finding.js'
import type { Shape } from '../../schema/shape.js'
import { coreOf, type Run, type Schema, stepsOf } from '../schema.js'
import { traitsOf } from '../traits.js'
import { PURE_ACTIONS, TYPES } from '../types.js'
import type { Compiler } from './compiler.js'
import { emptyMessage, refuse } from './refusing.js'
import { unbudgeted, type Validation } from './validation.js'

/** Aborting early makes a variant's option count as the wrong type, and a later option could then let the input in. */
export function mayHoldVariant(root: Shape): boolean {
  const isHidden = (step: Schema, at: number): boolean =>
    step.kind === 'schema' && (!TYPES[step.type] || (at > 0 && mayHoldVariant(traitsOf(step))))
  return someShape(
    root,
    (shape) => shape.kind === 'lazy' || 'isTagged' in shape || stepsOf(shape.schema as Schema).some(isHidden),
  )
}

function draftingOf({ rules }: Compiler, validation: Validation, passes: Drafting['passes']): Drafting {
  return { rules, memo: (validation.memo ??= new Map()), passes, size: 0 }
}

/** An input decoded as far as it goes, for the checks that valibot runs on a value that has failed. */
export function decoded(shape: Shape, input: unknown, compiler: Compiler, validation: Validation): Eventually<unknown> {
  const drafting = draftingOf(compiler, validation, () => false)
  return chain(draft(shape, input, drafting), ({ value }) => value)
}

function findingOf({ path, shape, value, refusal }: Misfit): Finding {
  const finding = refuse(coreOf(shape.schema as Schema), shape, value, refusal).issues?.[0] as Finding
  if (path.length) finding.path = path.map((key): PathStep => ({ origin: 'value', input: undefined, key, value }))
  return finding
}

/** Adds the wire's reasons to what the schema found, and what the wire refuses that the schema let pass. */
function withMisfits(outcome: Judgement, misfits: readonly Misfit[]): Judgement {
  for (const misfit of misfits) {
    const { refusal, path, mayPass } = misfit
    const place = path.join()
    const here = outcome.issues?.filter((each) => placeOf(each) === place) ?? []
    if (misfit.shape.kind === 'choice') for (const finding of here) finding.requirement ??= misfit.shape.choices
    const findings = refusal ? here : []
    for (const finding of findings) {
      finding.refusal = refusal
      if (refusal?.code === 'empty') finding.message = emptyMessage(misfit.shape) ?? finding.message
    }
    if (findings.length > 0 || !(mayPass || refusal?.isFirm)) continue
    // The wire refused this value and the schema did not. Its issues inside that value would only mislead.
    const others = outcome.issues?.filter((each) => !path.every((key, at) => each.path?.[at]?.key === key)) ?? []
    outcome = { typed: false, value: outcome.value, issues: [...others, findingOf(misfit)] }
  }
  return outcome
}

/**
 * Tells a draft whether a union's member accepts a value. Under `v.cache` only valibot's own checks are run here,
 * because the cache is there to spare the user's.
 */
function passesIn(schema: Schema, compiler: Compiler, validation: Validation): Drafting['passes'] {
  return (member, input, value, union) => {
    const config = unbudgeted(validation)
    if (!('cache' in schema || 'cache' in union.schema)) {
      return chain(compiler.reader(member)['~run']({ value: input }, config), ({ issues }) => !issues)
    }
    let dataset: Judgement = { typed: true, value }
    for (const step of stepsOf(member.schema as Schema).slice(1)) {
      if (PURE_ACTIONS.has(step.type)) dataset = step['~run'](dataset, config) as Judgement
      else if (step.kind !== 'validation' && step.kind !== 'metadata') break
    }
    return !dataset.issues
  }
}

export function judgedRun(schema: Schema, shape: Shape, compiler: Compiler): Run {
  const mayAbort = !mayHoldVariant(shape)

  // Most wrapped schemas are scalars, and a valid one needs no draft.
  const shortcut = SCALARS.includes(shape.kind) ? scalarShortcut(shape, compiler.rules) : DOUBTFUL

  return ({ value: input }, validation) => {
    const scalar = shortcut.read(input)
    if (scalar !== DOUBT) return schema['~run']({ value: scalar }, unbudgeted(validation))
    const drafting = draftingOf(compiler, validation, passesIn(schema, compiler, validation))
    return chain(draft(shape, input, drafting), ({ value, misfits }) => {
      // The schema never sees an input that is past a limit, or text that could not be decoded for `v.unknown`.
      const fatal = misfits.filter(({ refusal, shape }) => refusal?.code === 'too_large' || shape.kind === 'any')
      const isFatal = fatal.some(({ refusal, path }) => refusal && (refusal.isFirm || path.length === 0))
      if (isFatal) return { typed: false, value, issues: misfits.filter(({ refusal }) => refusal).map(findingOf) }
      // A wrapper's copy of the config has no budget, so a large input stops at its first issue.
      const isCutShort = (mayAbort || misfits.length > 0) && drafting.size > ISSUE_BUDGET
      const config = unbudgeted(validation, isCutShort ? { abortEarly: true } : undefined)
      return chain(schema['~run']({ value }, config), (judged) => {
        const outcome = withMisfits(judged, misfits)
        validation.spent += outcome.issues?.length ?? 0
        if (outcome.issues && (isCutShort || misfits.some(({ mayPass }) => mayPass))) validation.doubts++
        return outcome
      })
    })
  }
}

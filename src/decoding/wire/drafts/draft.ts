// Decoding normally happens inside validation. Where a schema cannot be taken apart, its whole input is
// decoded first, as a draft that the schema then judges by itself.

import { chain, type Eventually } from '../../../eventually.js'
import { ISSUE_BUDGET } from '../../../limits.js'
import { ANYTHING, type Shape, type ShapeOf } from '../../../schema/shape.js'
import { remember } from '../../memo.js'
import { decoderOf } from '../decoder.js'
import { ListedSet } from '../lists/decoder.js'
import { isEntries } from '../objects/decoder.js'
import type { Rules } from '../options.js'
import { asSent } from '../plain-data.js'
import { Refusal, tooIntricate } from '../refusal.js'
import { typeTest } from '../scalars/decoder.js'
import { all, type Container, type Draft, filled, type Misfit } from './children.js'
import { merge } from './merge.js'
import { emptiedIfDeep, isListForObject, isTooMuch, workOf } from './work.js'

export type { Draft, Misfit }

export interface Drafting {
  readonly rules: Rules
  /** Shared by all the drafts of one run, so that a recursive union reads each input once. */
  readonly memo: Map<unknown, unknown>
  /** Whether a member's checks accept its reading. It is asked when the members of a union decode one input differently. */
  passes(member: Shape, input: unknown, value: unknown, union: Shape): Eventually<boolean>
  /** Whether the library refuses a list for an object by itself. */
  readonly tellsLists?: boolean
  /** How many values have been decoded. */
  size: number
}

function refused(shape: Shape, input: unknown, refusal: Refusal, rules: Rules): Draft {
  const isAbsent = refusal.code === 'missing' || refusal.code === 'empty'
  const value = isAbsent ? undefined : asSent(input, rules)
  // The schema gets what was sent, and refuses text by itself. It could accept a rounded number, a list or an object.
  const isAlike = shape.kind === 'number' ? typeof value === 'number' : (shape.list || shape.keyed) && isEntries(value)
  const mayPass = shape.kind === 'any' || isAlike
  return { value, work: 1, misfits: [{ path: [], shape, value, refusal, mayPass }] }
}

/** How far a draft is from fitting. A wrong type is the farthest, then a wrong tag, then the number of misfits. */
function distance({ misfits }: Draft): number {
  if (misfits.some(({ path }) => path.length === 0)) return Number.MAX_VALUE
  const hasWrongTag = misfits.some(({ path, shape }) => path.length === 1 && shape.kind === 'choice')
  return hasWrongTag ? Number.MAX_SAFE_INTEGER : misfits.length
}

function choose(shape: ShapeOf<'union'>, drafts: Draft[], input: unknown, drafting: Drafting): Eventually<Draft> {
  const nearest = drafts.reduce((best, next) => (distance(next) < distance(best) ? next : best))
  const fitting = drafts.filter(({ misfits }) => misfits.length === 0)
  if (shape.isTagged || fitting.every(({ value }) => value === nearest.value)) return nearest

  function firstPassing([next, ...rest]: Draft[]): Eventually<Draft> {
    if (!next || rest.length === 0) return next ?? nearest
    const member = shape.members[drafts.indexOf(next)] as Shape
    return chain(drafting.passes(member, input, next.value, shape), (passes) => (passes ? next : firstPassing(rest)))
  }
  return firstPassing(fitting)
}

function join(a: Draft, b: Draft): Draft {
  const declared = [...(a.declared ?? []), ...(b.declared ?? [])]
  const value = merge(a.value, b.value, a.declared, b.declared)
  return { value, misfits: [...a.misfits, ...b.misfits], work: a.work + b.work, declared }
}

function resolved(shape: ShapeOf<'lazy'>, input: unknown, drafting: Drafting): Eventually<Draft> {
  const read = (target: Shape): Eventually<Draft> => fullDraft(target, input, drafting)
  // If the getter throws, the value stays plain data. The schema calls the getter again, and that error is the one reported.
  const unknown = (): Eventually<Draft> => read(ANYTHING)
  let target: Eventually<Shape>
  try {
    target = shape.resolve(asSent(input, drafting.rules), drafting.memo)
  } catch {
    return unknown()
  }
  return target instanceof Promise ? target.then(read, unknown) : read(target)
}

function draftByKind(shape: Shape, input: unknown, drafting: Drafting): Eventually<Draft> {
  const { rules, memo } = drafting
  if (input instanceof Refusal) return refused(shape, input, input, rules)
  if (shape.kind === 'lazy') {
    const drafts = remember(memo, shape.resolve, () => new Map<unknown, unknown>())
    return remember(drafts, input, () => resolved(shape, input, drafting))
  }
  if ('members' in shape && shape.members.length) {
    return chain(all(shape.members.map((member) => fullDraft(member, input, drafting))), (drafts) => {
      if (shape.kind === 'intersection') return drafts.reduce(join)
      const work = workOf(shape, drafts, drafting.tellsLists)
      if (isTooMuch(work, drafts, drafting.size)) return { ...refused(shape, input, tooIntricate(), rules), work }
      return chain(choose(shape, drafts, input, drafting), (chosen) => ({ ...chosen, work }))
    })
  }
  const value = remember(memo, shape, () => decoderOf(shape, rules))(input)
  if (value instanceof Refusal) return refused(shape, input, value, rules)
  const isList = Array.isArray(value) || value instanceof ListedSet
  if (shape.kind === 'object' ? isEntries(value) : shape.list && isList) {
    const isLarge = (): boolean => drafting.size > ISSUE_BUDGET
    return filled(shape as Container, value as object, (child, each) => draft(child, each, drafting), isLarge)
  }
  return { value, work: 1, misfits: typeTest(shape)(value) ? [] : [{ path: [], shape, value }] }
}

function fullDraft(shape: Shape, input: unknown, drafting: Drafting): Eventually<Draft> {
  drafting.size++
  if (input === undefined ? shape.optional : input === null && shape.nullable)
    return { value: input, work: 1, misfits: [] }
  const made = draftByKind(shape, input, drafting)
  if (!shape.forgiving) return made
  const couldPass = (misfit: Misfit): unknown => misfit.mayPass && !(drafting.tellsLists && isListForObject(misfit))
  // If the wire refused a value that the schema might accept, the schema gets NaN, so that its fallback applies.
  return chain(chain(made, emptiedIfDeep), ({ value, misfits, work }) => ({
    work,
    value: misfits.some(couldPass) ? Number.NaN : value,
    misfits: [],
  }))
}

/** Decodes all of an input. It runs no user code but the getters of lazy schemas, and `passes`. */
export function draft(shape: Shape, input: unknown, drafting: Drafting): Eventually<Draft> {
  return chain(fullDraft(shape, input, drafting), emptiedIfDeep)
}

// zod collects every issue, however many. A container that has raised enough of them skips its other children, and
// drops those that no problem would list. An intersection may forgive the issues that stay, so either one of them is
// known to be final, or the whole input is refused.

import { Refusal } from '../../../../src/decoding/wire/refusal.js'
import { ISSUE_BUDGET, MAX_ISSUES } from '../../../../src/limits.js'
import type { Issue, Payload } from '../nodes/node.js'
import { type Context, ENOUGH, type Frame, type Read } from './context.js'

/** More than a problem lists, because some of zod's issues say the same twice. */
const MOST_KEPT = 2 * MAX_ISSUES + 1

/** The issues that no intersection forgives. */
const FINAL = /^(?:invalid_(?:type|value|format|union)|too_(?:big|small)|not_multiple_of|custom)$/

const isFinal = ({ code }: Issue): boolean => FINAL.test(code)

export const weightOf = (issues: readonly Issue[]): number => issues.reduce((sum, { weight = 1 }) => sum + weight, 0)

export const isSpent = ({ spent }: Frame): boolean => spent > ISSUE_BUDGET

/** Keeps the user's checks from running on a value whose issues, or whose children, are not all there. */
export function halt({ issues }: Payload): void {
  const last = issues.filter(isFinal).at(-1) ?? issues.at(-1)
  if (last) last.continue = false
}

/** Drops the issues that no problem would list. */
export function trimmed(result: Payload, { mayForgiveKeys }: Context): Payload {
  if (result.issues.length <= MOST_KEPT) return result
  const kept = mayForgiveKeys ? result.issues.filter(isFinal) : result.issues
  if (kept.length === 0) return result
  result.issues = kept.slice(0, MOST_KEPT)
  halt(result)
  return result
}

/** Leaves the container's loop, unless children are still at work or their issues have yet to be collected. */
function skip({ isWaiting, hasFailed, payload }: Frame, context: Context): Payload {
  if (context.mayForgiveKeys && !hasFailed && !context.unjudged) {
    const refusal = new Refusal('too_large', 'Expected fewer unknown keys.', true)
    context.unjudged = { code: 'custom', message: refusal.detail, continue: false, refusal }
    return { value: undefined, issues: [{ ...context.unjudged }] }
  }
  if (!isWaiting && payload.issues.length) throw ENOUGH
  return { value: undefined, issues: [] }
}

/** The result of a whole run, which fails if a part of the input was never judged. */
export function closed(result: Payload, { unjudged }: Context): Payload {
  if (unjudged) result.issues = [unjudged]
  return result
}

function traced(result: Payload, value: unknown, { input }: Frame, context: Context): Payload {
  for (const issue of trimmed(result, context).issues) issue.trail = { input, value, below: issue.trail }
  return result
}

/** For a child of a container. */
export function budgeted(read: Read): Read {
  return (payload, context) => {
    const frame = context.frame as Frame
    if (isSpent(frame)) return skip(frame, context)
    const { value } = payload
    const result = read(payload, context)
    if (result instanceof Promise) {
      frame.isWaiting = true
      return result.then((settled) => traced(settled, value, frame, context))
    }
    if (result.issues.length === 0) return result
    // zod may drop the issues of a key that is absent.
    if (value !== undefined) {
      frame.spent += weightOf(result.issues)
      frame.hasFailed ||= result.issues.some(isFinal)
    }
    return traced(result, value, frame, context)
  }
}

/** For the keys of a record. */
export function budgetedKey(read: Read): Read {
  return (payload, context) => {
    const frame = context.frame as Frame
    if (!context.mayForgiveKeys) frame.spent = Math.max(frame.spent, frame.payload.issues.length)
    return isSpent(frame) ? skip(frame, context) : read(payload, context)
  }
}

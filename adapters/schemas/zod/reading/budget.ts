// zod collects every issue, however many. A container that has raised enough of them skips its other children.
// It has failed by then, so the budget never changes a verdict.

import { ISSUE_BUDGET, MAX_ISSUES } from '../../../../src/limits.js'
import type { Issue, Payload } from '../nodes/node.js'
import { type Context, ENOUGH, type Frame, type Read } from './context.js'

/** More than a problem lists, because some of zod's issues say the same twice. */
const MOST_KEPT = 2 * MAX_ISSUES

export const weightOf = (issues: readonly Issue[]): number => issues.reduce((sum, { weight = 1 }) => sum + weight, 0)

export const isSpent = ({ spent }: Frame): boolean => spent > ISSUE_BUDGET

/** Keeps the user's checks from running on a value whose issues, or whose children, are not all there. */
export function halt(result: Payload): void {
  const last = result.issues.at(-1)
  if (last) last.continue = false
}

/** Drops the issues that no problem would list, unless an intersection may yet forgive all those that stay. */
export function trimmed(result: Payload, { mayForgiveKeys }: Context): Payload {
  const extra = result.issues[MOST_KEPT]
  if (!extra || (mayForgiveKeys && extra.code === 'invalid_key')) return result
  result.issues.length = MOST_KEPT + 1
  halt(result)
  return result
}

/** Leaves the container's loop, unless children are still at work or their issues have yet to be collected. */
function skip({ isWaiting, payload }: Frame): Payload {
  if (!isWaiting && payload.issues.length) throw ENOUGH
  return { value: undefined, issues: [] }
}

function traced(result: Payload, value: unknown, { input }: Frame, context: Context): Payload {
  for (const issue of trimmed(result, context).issues) issue.trail = { input, value, below: issue.trail }
  return result
}

/** For a child of a container. */
export function budgeted(read: Read): Read {
  return (payload, context) => {
    const frame = context.frame as Frame
    if (isSpent(frame)) return skip(frame)
    const { value } = payload
    const result = read(payload, context)
    if (result instanceof Promise) {
      frame.isWaiting = true
      return result.then((settled) => traced(settled, value, frame, context))
    }
    if (result.issues.length === 0) return result
    // zod may drop the issues of a key that is absent.
    if (value !== undefined) frame.spent += weightOf(result.issues)
    return traced(result, value, frame, context)
  }
}

/** For the keys of a record. */
export function budgetedKey(read: Read): Read {
  return (payload, context) => {
    const frame = context.frame as Frame
    if (!context.mayForgiveKeys) frame.spent = Math.max(frame.spent, frame.payload.issues.length)
    return isSpent(frame) ? skip(frame) : read(payload, context)
  }
}

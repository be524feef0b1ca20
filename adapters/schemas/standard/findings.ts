import { tooMany } from '../../../src/decoding/wire/refusal.js'
import { unfolded } from '../../../src/decoding/words/nearest-member.js'
import { MAX_ISSUES, MAX_ITEMS } from '../../../src/limits.js'
import type { Finding, Judgement, PathStep } from '../../../src/schema/finding.js'
import type { StandardIssue } from './json-schema.js'

/** A library's message may repeat the value, so only its place is kept. */
function findingOf({ path = [] }: StandardIssue): Finding {
  const steps = Array.from(path, (step): PathStep => {
    return { origin: 'value', input: undefined, key: typeof step === 'object' ? step.key : step, value: null }
  })
  return { kind: 'validation', type: 'check', input: undefined, expected: null, message: '', path: steps }
}

/** Whether one of two findings lies at the other's place, or inside it. */
const meet = ({ path: a = [] }: Finding, { path: b = [] }: Finding): boolean =>
  a.every(({ key }, at) => at >= b.length || String(key) === String(b[at]?.key))

/** The failure for a library's issues. Where the mirror found fault with the same value, it has the better words. */
export function failureOf(issues: readonly StandardIssue[], suspected?: readonly Finding[]): Judgement {
  const theirs = Array.from(issues).slice(0, MAX_ISSUES).map(findingOf)
  const confirmed = unfolded(suspected).filter((ours) => theirs.some((each) => meet(ours, each)))
  const findings = confirmed.length ? confirmed : theirs
  return { value: undefined, issues: findings.length ? findings : [findingOf({})] }
}

/** How many more values there may be after those inside `value`. It stops counting below 0. */
function roomAfter(value: unknown, room: number): number {
  if (typeof value !== 'object' || !value) return room
  for (const child of Object.values(value)) if ((room = roomAfter(child, room - 1)) < 0) break
  return room
}

/** A library cannot be told to stop at some number of issues, so it never sees more values than this. */
export function overLimit(value: unknown, maxItems = MAX_ITEMS): Judgement | undefined {
  if (roomAfter(value, maxItems) >= 0) return undefined
  return { value, issues: [{ ...findingOf({}), refusal: tooMany('values in all', { maxItems }) }] }
}

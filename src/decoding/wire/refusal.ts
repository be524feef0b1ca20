import { MAX_DEPTH, MAX_ITEMS } from '../../limits.js'
import type { Issue } from '../../problems/problem.js'
import type { ShapeLimits } from './options.js'

/** Stands in for a value that could not be decoded, and says why. */
export class Refusal {
  readonly code: Issue['code']
  /** Empty where the schema's own expectation says it all. */
  readonly detail: string
  /** Whether the detail is about the wire, so that a message in the schema would mislead. */
  readonly isFirm: boolean
  /** A sentence on a near miss. Worked out only if the issue is reported. */
  readonly hint: (() => string) | undefined

  constructor(code: Issue['code'], detail = '', isFirm = false, hint?: () => string) {
    this.code = code
    this.detail = detail
    this.isFirm = isFirm
    this.hint = hint
  }
}

/** Input that is not what the schema wants. */
export const mismatch = (detail?: string): Refusal => new Refusal('invalid', detail)

export function undecodable(encoding: string): Refusal {
  return new Refusal('invalid', `Expected text encoded as ${encoding}.`, true)
}

export function tooMany(what: string, { maxItems = MAX_ITEMS }: ShapeLimits): Refusal {
  return new Refusal('too_large', `Expected at most ${maxItems} ${what} (maxItems).`, true)
}

export function tooDeep({ maxDepth = MAX_DEPTH }: ShapeLimits): Refusal {
  return new Refusal('too_large', `Expected at most ${maxDepth} levels of nesting (maxDepth).`, true)
}

/** For a recursive union that its library would take exponential time over. */
export const tooIntricate = (): Refusal => new Refusal('too_large', 'Expected fewer levels of nesting.', true)

import { ISSUE_BUDGET } from '../../limits.js'

/** What valibot's global config may say that changes a run. */
export interface Aborting {
  readonly abortEarly?: boolean | undefined
  readonly abortPipeEarly?: boolean | undefined
}

/** valibot's config for one run, and our state for that run. A copy by spreading has no budget. */
export class Validation {
  /** valibot's default messages repeat the input. An empty one marks where ours must go. */
  message = ''
  abortPipeEarly: boolean | undefined
  spent = 0
  /** How often a value has failed for a reason of ours, where valibot alone might have gone on. */
  doubts = 0
  /** What lazy schemas answered in this run. */
  memo: Map<unknown, unknown> | undefined = undefined

  constructor({ abortEarly, abortPipeEarly }: Aborting = {}) {
    this.abortPipeEarly = abortPipeEarly
    if (abortEarly) Object.defineProperty(this, 'abortEarly', { value: true, enumerable: true })
  }

  /** valibot reads this each time that it finds an issue. So counting the reads tells when the budget is spent. */
  get abortEarly(): boolean {
    return ++this.spent > ISSUE_BUDGET && ++this.doubts > 0
  }
}

/** The same config with no budget, for a part of a schema that valibot runs without us. */
export const unbudgeted = (validation: Validation, more?: Aborting): Validation =>
  ({ ...validation, ...more }) as Validation

import { type $ZodErrorMap, type $ZodRawIssue, config, util } from 'zod/v4/core'
import en from 'zod/v4/locales/en.js'
import { remember } from '../../../../src/decoding/memo.js'
import type { Issue } from '../nodes/node.js'

function ask(map: $ZodErrorMap | undefined, issue: Issue): string | undefined {
  const answer = map?.(issue as $ZodRawIssue)
  return typeof answer === 'string' ? answer : answer?.message
}

const english = /* @__PURE__ */ new WeakMap<$ZodErrorMap, boolean>()

/** zod sets English by itself, in the same way as a user sets a locale. So we compare it with zod's English. */
function isEnglish(locale: $ZodErrorMap): boolean {
  const sample = { code: 'invalid_type', expected: 'string', input: 0 }
  return remember(english, locale, () => ask(locale, sample) === ask(en().localeError, sample))
}

/** For an issue with no message in the schema: the user's global one, or their locale's. `''` marks where ours goes. */
export function fallbackMessage(issue: Issue): string {
  const { customError, localeError } = config()
  return ask(customError, issue) ?? (localeError && !isEnglish(localeError) ? ask(localeError, issue) : '') ?? ''
}

/** The message that the user wrote for an issue, found in zod's own order, or `''`. */
export function messageOf(issue: Issue, context: object): string {
  return util.finalizeIssue(issue as $ZodRawIssue, context, config()).message
}

/** An issue as zod itself would show it to the user's code. */
export function withZodsWords(issue: Issue): Issue {
  const { input, refusal, members, trail, weight, continue: _, ...own } = issue
  const errors = own.errors && { errors: members ? own.errors.map(shallow) : own.errors }
  return { ...own, ...errors, message: own.message || (ask(config().localeError, issue) ?? 'Invalid input') }
}

/** Members that a recursive union shares would make a full copy take exponential time. */
const shallow = (issues: readonly Issue[]): Issue[] =>
  issues.map((issue) => withZodsWords(issue.errors ? { ...issue, errors: [] } : issue))

import { MAX_ISSUES } from '../limits.js'
import { type Issue, Problem, Reply } from './problem.js'

/** Changes how an extractor's own failure is answered. */
export interface FailureOptions {
  /** Replaces the status. */
  readonly status?: number
  /** Replaces the detail of each issue. */
  readonly message?: string
  /** Sent with the response, such as `WWW-Authenticate` or `Retry-After`. */
  readonly headers?: Record<string, string>
}

/** The statuses that win over others, weakest first. Any other status wins only over 400. */
const OVERRIDING = [415, 413, 403, 401]

const rank = (status: number): number => (status === 400 ? -2 : OVERRIDING.indexOf(status))

const isSamePlace = (a: Issue, b: Issue): boolean => a.name === b.name && a.in === b.in

function summary(issues: readonly Issue[]): string {
  // One parameter can break several rules, and those issues come together.
  const { length } = issues.filter((issue, at) => at === 0 || !isSamePlace(issue, issues[at - 1] as Issue))
  if (length === 1) return '1 parameter is invalid.'
  return `${issues.length < MAX_ISSUES ? '' : 'At least '}${length} parameters are invalid.`
}

/** A copy of an issue in other words. It keeps the members that are not enumerable. */
export const withDetail = (issue: Issue, detail: string): Issue =>
  Object.defineProperties({} as Issue, {
    ...Object.getOwnPropertyDescriptors(issue),
    detail: { value: detail, enumerable: true, writable: true, configurable: true },
  })

/** The problem that one extractor's issues make. */
export function failure(issues: Issue[], options: FailureOptions, status = 400): Problem {
  const { message, headers } = options
  const errors = message ? distinct(issues.map((issue) => withDetail(issue, message))) : issues
  const detail = message ?? (status === 400 ? summary(errors) : errors[0]?.detail)
  return new Problem(options.status ?? status, detail, errors, headers)
}

/** One problem for a whole request: every issue in order, under the strongest status. */
export function combine(problems: Problem[]): Problem {
  const winner = problems.reduce((best, next) => (rank(next.status) > rank(best.status) ? next : best))
  if (problems.length === 1 || winner instanceof Reply) return winner
  const issues: Issue[] = []
  const headers = new Map<string, [string, string]>()
  for (const each of problems) {
    issues.push(...each.errors)
    if (each.status !== winner.status) continue
    // Two extractors can send the same challenge.
    for (const header of each.headers ?? []) headers.set(`${header}`, header)
  }
  const errors = distinct(issues)
  const detail = rank(winner.status) < 0 ? summary(errors) : winner.detail
  return new Problem(winner.status, detail, errors, headers.size ? [...headers.values()] : undefined)
}

/** Drops repeats. Two extractors of one body, or two members of an intersection, can find the same fault. */
export function distinct(issues: Issue[]): Issue[] {
  const kept: Issue[] = []
  for (const issue of issues) {
    if (kept.length === MAX_ISSUES) break
    if (!kept.some((other) => isSamePlace(other, issue) && other.detail === issue.detail)) kept.push(issue)
  }
  return kept
}

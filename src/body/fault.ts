import { shareAcrossCopies } from '../copies.js'
import { type FailureOptions, failure } from '../problems/failure.js'
import type { Issue, Problem } from '../problems/problem.js'

/** Bad input that is found while a body is read. It is thrown, because it comes from inside streams. */
export class BodyFault extends Error {
  readonly status: number
  readonly code: Issue['code']
  /** The field at fault, or `''` for the whole body. */
  readonly field: string
  /** Response headers that tell the client what to send instead. */
  headers: Record<string, string> | undefined

  constructor(status: number, code: Issue['code'], detail: string, field = '') {
    super(detail)
    this.status = status
    this.code = code
    this.field = field
  }

  toProblem(options: FailureOptions, isJson = false): Problem {
    const issue: Issue = { in: 'body', name: this.field, code: this.code, detail: this.message }
    const answer = this.headers ? { ...options, headers: { ...this.headers, ...options.headers } } : options
    return failure([isJson ? { ...issue, pointer: '' } : issue], answer, this.status)
  }
}

shareAcrossCopies('BodyFault', BodyFault)

export const malformed = (detail: string, field?: string): BodyFault => new BodyFault(400, 'invalid', detail, field)

export const unsupported = (detail: string): BodyFault => new BodyFault(415, 'invalid', detail)

export function wrongType(expected: readonly string[]): BodyFault {
  const choices = [expected.slice(0, -1).join(', '), expected.at(-1)].filter(Boolean).join(' or ')
  return unsupported(`Expected a Content-Type of ${choices}.`)
}

/** `Accept-Encoding` is how a client tells this 415 from one about the media type (RFC 9110, section 12.5.3). */
export const wrongEncoding = (detail: string, accepted: string): BodyFault =>
  Object.assign(unsupported(detail), { headers: { 'accept-encoding': accepted } })

export const tooLarge = (bound: string, field?: string): BodyFault =>
  new BodyFault(413, 'too_large', `Expected ${bound}.`, field)

export const overMaxBytes = (maxBytes: number): BodyFault => tooLarge(`a body of at most ${maxBytes} bytes (maxBytes)`)

export const truncated = (): BodyFault => malformed('Expected a whole body, but it was cut short.')

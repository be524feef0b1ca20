import { type FailureOptions, failure } from '../problems/failure.js'
import type { Issue, Problem } from '../problems/problem.js'

/** Bad input met while a body is read. It is thrown, because it comes from inside streams. */
export class BodyFault extends Error {
  readonly status: number
  readonly code: Issue['code']
  /** The field at fault, or `''` for the whole body. */
  readonly field: string

  constructor(status: number, code: Issue['code'], detail: string, field = '') {
    super(detail)
    this.status = status
    this.code = code
    this.field = field
  }

  toProblem(options: FailureOptions, isJson = false): Problem {
    const issue: Issue = { in: 'body', name: this.field, code: this.code, detail: this.message }
    return failure([isJson ? { ...issue, pointer: '' } : issue], options, this.status)
  }
}

export const malformed = (detail: string, field?: string): BodyFault => new BodyFault(400, 'invalid', detail, field)

export const unsupported = (detail: string): BodyFault => new BodyFault(415, 'invalid', detail)

export const tooLarge = (bound: string, field?: string): BodyFault =>
  new BodyFault(413, 'too_large', `Expected ${bound}.`, field)

export const overMaxBytes = (maxBytes: number): BodyFault => tooLarge(`a body of at most ${maxBytes} bytes (maxBytes)`)

export const truncated = (): BodyFault => malformed('Expected a whole body, but it was cut short.')

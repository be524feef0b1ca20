import { shareAcrossCopies } from '../copies.js'
import { titleOf } from './titles.js'

export const PROBLEM_TYPE = 'application/problem+json'

/** One fault in one value of a request. */
export interface Issue {
  /** The source of the value. */
  readonly in: 'query' | 'header' | 'cookie' | 'path' | 'matrix' | 'body'
  /** The wire name in bracket form, or `''` for a whole body or bean. */
  readonly name: string
  readonly code: 'missing' | 'empty' | 'repeated' | 'invalid' | 'unknown' | 'too_large'
  /** What was expected. It never repeats the received value. */
  readonly detail: string
  /** For a JSON body, the RFC 6901 pointer to the value. */
  readonly pointer?: string
  /** The steps of `name`, such as `['lines', 0, 'sku']`. It is not enumerable, so no client gets it. */
  readonly path?: readonly (string | number)[]
  /** The check that an `invalid` value failed, by its keyword in JSON Schema, or `custom`. It is not enumerable either. */
  readonly rule?: { readonly name: string; readonly value?: unknown }
}

/** The members of an RFC 9457 problem, as a client reads them. */
export interface ProblemBody {
  readonly type: string
  readonly title: string
  readonly status: number
  readonly detail?: string
  readonly errors?: readonly Omit<Issue, 'path' | 'rule'>[]
}

/** Response headers, and any further members of a problem's body. */
export interface ProblemInit {
  readonly headers?: ResponseInit['headers'] | undefined
  readonly type?: string
  readonly title?: string
  readonly errors?: readonly Issue[]
  readonly [extension: string]: unknown
}

/** Node 20's `structuredClone` keeps only the own members of a `Headers`. This one lets its entries survive. */
const CLONED = {
  enumerable: true,
  get(this: Headers) {
    return new Set(this)
  },
}

/** A refused request. Make one with `problem` and send it with `toResponse`. */
export class Problem {
  readonly [extension: string]: unknown
  readonly type: string = 'about:blank'
  readonly title: string
  readonly status: number
  readonly detail: string | undefined
  readonly errors: readonly Issue[]
  /** Sent with the response, not in its body. */
  readonly headers: Headers | undefined

  constructor(status: number, detail?: string, errors: readonly Issue[] = [], headers?: ResponseInit['headers']) {
    this.title = titleOf(status)
    this.status = status
    this.detail = detail
    this.errors = errors
    this.headers = headers && Object.defineProperty(new Headers(headers), '~cloned', CLONED)
  }
}

/** A refusal that user code wrote as a `Response`, such as a redirect. It travels as a problem, and is sent as it is. */
export class Reply extends Problem {
  readonly #response: Response

  constructor(response: Response) {
    super(response.status)
    this.#response = response
  }

  get response(): Response {
    return this.#response
  }
}

shareAcrossCopies('Problem', Problem)
shareAcrossCopies('Reply', Reply)

/**
 * Makes a problem. Every member of `init` but `headers` joins the body.
 *
 * @example
 * problem(429, 'Slow down.', { headers: { 'retry-after': '5' }, quota: 100 })
 */
export function problem(status: number, detail?: string, init: ProblemInit = {}): Problem {
  const { headers, errors, ...members } = init
  return Object.assign(new Problem(status, detail, errors, headers), members, { status })
}

/**
 * The problem that user code means by a value, if the value has the type `Problem`: a copy and a hand-written one count.
 * JSON never does, because it cannot hold `undefined` or a `Headers` under `headers`.
 */
export function asProblem(value: unknown): Problem | undefined {
  if (value instanceof Problem) return value
  if (typeof value !== 'object' || !value || !('detail' in value && 'headers' in value)) return undefined
  const { type, title, status, detail, errors, headers: given } = value as Problem
  const cloned = (given as { '~cloned'?: unknown } | undefined)?.['~cloned']
  const headers = cloned instanceof Set ? [...cloned] : given
  const hasHeaders = headers === undefined || headers !== given || typeof given?.get === 'function'
  const fits = typeof type === 'string' && typeof title === 'string' && typeof status === 'number'
  return fits && hasHeaders && Array.isArray(errors)
    ? problem(status, detail, { ...value, type, title, errors, headers })
    : undefined
}

export function problemText(problem: Problem): string {
  const errors = problem.errors.length ? problem.errors : undefined
  return JSON.stringify({ ...problem, errors, headers: undefined })
}

export function problemInit({ status, headers: own }: Problem): ResponseInit {
  if (!own) return { status, headers: { 'content-type': PROBLEM_TYPE } }
  const headers = new Headers(own)
  headers.set('content-type', PROBLEM_TYPE)
  return { status, headers }
}

/**
 * Sends a problem as `application/problem+json`.
 *
 * @example
 * return toResponse(problem(404, 'No such order.'))
 */
export function toResponse(problem: Problem): Response {
  const real = asProblem(problem) ?? problem
  return real instanceof Reply ? real.response : new Response(problemText(real), problemInit(real))
}

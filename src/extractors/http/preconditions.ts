import { exchangeOf } from '../../context/lifetime/scope.js'
import { type Provider, provide } from '../../context/provide.js'
import { type Problem, problem } from '../../problems/problem.js'
import type { DeclaredResponse } from '../../responses/types.js'
import { request } from '../request.js'
import { isNew, isUnchanged, type ResourceState, type Validators, validatorsOf } from './conditions.js'
import { optionalHeader } from './optional-header.js'

/** Options of `preconditions`. */
export interface PreconditionOptions<Required extends boolean = boolean> {
  /** Answers 428 to a write that has no condition. */
  readonly required?: Required
}

/**
 * Holds a request's conditions against a resource, or against `undefined` if there is none. It gives `undefined` to go
 * on, or what to return: a 304, or a problem.
 */
export type PreconditionCheck = (
  resource: ResourceState | undefined,
) => DeclaredResponse<304, null, 'body'> | Problem | undefined

type Sent = { [Name in 'if-match' | 'if-none-match' | 'if-modified-since' | 'if-unmodified-since']?: string }

const REQUIRED = 'Expected an If-Match header with the ETag that you last saw, or If-None-Match: * to create.'
const FAILED = "The resource is not in the state that the request's conditions ask for."

/** These select no representation, so conditions do not apply to them. */
const UNCONDITIONAL = ['OPTIONS', 'TRACE', 'CONNECT']

function headersOf({ etag, seconds }: Partial<Validators> = {}): Record<string, string> {
  if (etag !== undefined) return { etag }
  return seconds === undefined ? {} : { 'last-modified': new Date(seconds * 1000).toUTCString() }
}

/**
 * Gives a function that checks `If-Match`, `If-None-Match` and their dates, in the order of RFC 9110.
 *
 * @example
 * route({ order: Order, check: preconditions() }, ({ order, check }, c) =>
 *   check({ etag: `v${order.version}` }) ?? c.json(order, 200, { etag: `"v${order.version}"` }),
 * )
 */
export function preconditions<Required extends boolean = false>({
  required,
}: PreconditionOptions<Required> = {}): Provider<
  PreconditionCheck,
  never,
  { header: Sent } | { status: Required extends true ? 412 | 428 : 412 }
> {
  const spec = {
    request,
    match: optionalHeader('if-match', { empty: 'keep' }),
    noneMatch: optionalHeader('if-none-match'),
    modifiedSince: optionalHeader('if-modified-since'),
    unmodifiedSince: optionalHeader('if-unmodified-since'),
  }
  const provider = provide(spec, ({ request: { method }, ...conditions }, scope) => (resource?: ResourceState) => {
    const current = resource ? validatorsOf(resource) : undefined
    if (UNCONDITIONAL.includes(method)) return undefined
    const isRead = method === 'GET' || method === 'HEAD'
    const [unchanged, fresh] = [isUnchanged(conditions, current), isNew(conditions, current, isRead)]
    if (unchanged === false || (fresh === false && !isRead)) return problem(412, FAILED)
    if (fresh === false) {
      // A 304 needs the `Cache-Control` of the 200, which a framework may be holding.
      const init = { status: 304, headers: headersOf(current) }
      return exchangeOf(scope).host?.newResponse?.(null, init) ?? new Response(null, init)
    }
    return required && !isRead && !unchanged && !fresh ? problem(428, REQUIRED) : undefined
  })
  return Object.assign(provider, { statuses: required ? [304, 412, 428] : [304, 412] }) as never
}

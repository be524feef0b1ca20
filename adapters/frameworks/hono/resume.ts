// The end of a chain of filters, where the request goes back to Hono.

import type { Context, Next } from 'hono'
import { attach, attached } from '../../../src/binding/exchange.js'
import { sharedBodyOf } from '../../../src/body/shared.js'
import { HonoHost } from './host.js'
import { forgetBody } from './internals/body-cache.js'
import { executionContextOf } from './replaced.js'
import { proceed } from './respond.js'

/** A host that also has Hono's `next`. Filters get it as their execution context. */
export class MiddlewareHost extends HonoHost {
  readonly next: Next

  hasResumed = false

  constructor(c: Context, next: Next) {
    super(c)
    this.next = next
  }

  passThroughOnException(): void {
    this.c.executionCtx.passThroughOnException()
  }

  get props(): unknown {
    return executionContextOf(this.c)?.props
  }
}

/** Makes the request that the filters passed on Hono's own. */
function handBack(request: Request, context: unknown): MiddlewareHost {
  const exchange = attached(request)
  const host = context instanceof MiddlewareHost ? context : exchange?.host
  if (!(host instanceof MiddlewareHost)) {
    throw new Error('A filter passed on a new Request without the further arguments. Pass them on, or use around().')
  }
  if (host.hasResumed)
    throw new Error('Hono runs the rest of its chain only once. To retry, put the filter around the app.')
  const { c } = host
  if (request !== c.req.raw && request.body && !request.bodyUsed && !sharedBodyOf(request)) forgetBody(c)
  c.req.raw = request
  if (exchange) attach(c, exchange)
  host.hasResumed = true
  return host
}

/** Runs the rest of Hono's chain, and gives its response. */
export function resume(request: Request, _env?: unknown, context?: unknown): Promise<Response> {
  const { c, next } = handBack(request, context)
  return proceed(c, next)
}

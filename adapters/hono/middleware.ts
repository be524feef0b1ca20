import type { Context, MiddlewareHandler, Next } from 'hono'
import { declare } from '../../src/binding/declaration.js'
import { attach, attached, type Exchange } from '../../src/binding/exchange.js'
import type { FetchHandler } from '../../src/binding/types.js'
import { openStore } from '../../src/context/store.js'
import type { Eventually } from '../../src/eventually.js'
import { exchangeOf, HonoHost } from './host.js'
import { conclude, proceed } from './respond.js'

/** A host that knows how its chain goes on. */
class MiddlewareHost extends HonoHost {
  readonly next: Next

  constructor(c: Context, next: Next) {
    super(c)
    this.next = next
  }
}

/** The end of a chain of filters, where the request goes back to Hono. */
function resume(request: Request, _env?: unknown, context?: unknown): Promise<Response> {
  const exchange = attached(request)
  const host = context instanceof MiddlewareHost ? context : exchange?.host
  if (!(host instanceof MiddlewareHost)) {
    throw new Error('A filter passed on a new Request without the further arguments. Pass them on, or use around().')
  }
  const { c, next } = host
  c.req.raw = request
  if (exchange) attach(c, exchange)
  return proceed(c, next, exchange)
}

/**
 * Runs filters as Hono middleware, the first outermost.
 *
 * @example
 * app.use('/admin/*', middleware(auth, guard({ user: CurrentUser }, ({ user }) => user.isAdmin)))
 */
export function middleware(...filters: ((next: FetchHandler) => FetchHandler<string>)[]): MiddlewareHandler {
  const chain = filters.reduceRight<FetchHandler<string>>((next, filter) => filter(next as FetchHandler), resume)
  const work = ({ request, args }: Exchange): Eventually<Response> => chain(request, ...args)

  function run(c: Context, next: Next): Promise<void> {
    const exchange = exchangeOf(c, new MiddlewareHost(c, next))
    return conclude(c, (exchange.store ?? openStore()).enter(exchange, work))
  }
  return declare(run, { kind: 'pass', inner: chain })
}

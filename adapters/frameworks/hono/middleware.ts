import type { Context, Next } from 'hono'
import { declarationOf, declare } from '../../../src/binding/declaration.js'
import { attach } from '../../../src/binding/exchange.js'
import type { FetchHandler } from '../../../src/binding/types.js'
import type { Outcome } from '../../../src/context/lifetime/cleanup.js'
import { workOf } from '../../../src/context/lifetime/layer.js'
import { openStore, type Store } from '../../../src/context/lifetime/store.js'
import { carryHeaders } from '../../../src/problems/carry-headers.js'
import type { FilterMiddleware } from './client/output.js'
import { exchangeOf } from './host.js'
import { install } from './internals/response.js'
import { isAlternative, passOver } from './internals/some.js'
import { MiddlewareHost, resume } from './resume.js'

type AnyFilter = (next: FetchHandler) => FetchHandler<string>

/** `filter` and `guard` either answer at once or pass the response on. Any other filter may replace it. */
function mayReplace(handler: object | undefined): boolean {
  if (handler === resume) return false
  const { kind, inner } = declarationOf(handler ?? {}) ?? {}
  return (kind !== 'filter' && kind !== 'guard') || mayReplace(inner)
}

/** The headers that earlier middleware has set, without making Hono build a response of its own. */
const headersSoFar = (c: Context): [string, string][] => [...c.newResponse(null, 200).headers]

/** A response of the filters' own keeps the headers of earlier middleware, such as those for CORS. */
const withEarlierHeaders = (c: Context, response: Response, earlier: [string, string][] | undefined): Response =>
  c.finalized && response === c.res ? response : carryHeaders(response, earlier ?? headersSoFar(c))

/**
 * Runs filters as Hono middleware, the first outermost.
 *
 * @example
 * app.use('/admin/*', middleware(auth, guard({ user: CurrentUser }, ({ user }) => user.isAdmin)))
 */
export function middleware<Filters extends AnyFilter[]>(...filters: Filters): FilterMiddleware<Filters> {
  const inner = filters.reduceRight((next, filter) => filter(next as FetchHandler), resume as FetchHandler<string>)
  const work = workOf(inner)
  const isReplacing = mayReplace(inner)

  async function run(c: Context, next: Next): Promise<void> {
    const host = new MiddlewareHost(c, next)
    const exchange = exchangeOf(c, host)
    // `app.request` gives no `env`. One of the request's own lets the store follow `methodOverride` in tests too.
    if (!c.env && exchange.request.method !== 'GET') attach((c.env = {}), exchange)
    const store = (exchange.store ?? openStore()) as Store
    const layer = store.open(exchange)
    let outcome: Outcome
    try {
      const earlier = isReplacing ? headersSoFar(c) : undefined
      outcome = { response: withEarlierHeaders(c, await work(exchange), earlier) }
    } catch (error) {
      outcome = { error }
    }
    let response: Response
    try {
      const leaving = store.close(layer, outcome)
      response = leaving instanceof Promise ? await leaving : leaving
    } catch (error) {
      if (c.finalized) host.discard()
      throw error
    }
    if (!host.hasResumed && response?.status >= 300 && isAlternative(c, next)) throw passOver(c, response)
    install(c, response)
  }
  return declare(run, { kind: 'pass', inner }) as never
}

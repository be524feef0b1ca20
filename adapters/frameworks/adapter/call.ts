import { attached, Exchange, type Host } from '../../../src/binding/exchange.js'
import { shareAcrossCopies } from '../../../src/copies.js'
import { hostParams, type Params } from '../../../src/sources/host-params.js'
import type { RouteParams } from '../../../src/sources/route.js'
import { scanQuery } from '../../../src/sources/url.js'
import type { Reads } from './reads.js'
import type { AdapterOptions } from './types.js'

/** One call of a handler by its host. */
export class Call implements Host {
  /** The adapter's options, which identify it. */
  readonly adapter: object
  readonly args: readonly unknown[]
  readonly #params: RouteParams | undefined

  constructor(adapter: object, args: readonly unknown[], params: RouteParams | undefined) {
    this.adapter = adapter
    this.args = args
    this.#params = params
  }

  params(): RouteParams | undefined {
    return this.#params
  }
}

shareAcrossCopies('Call', Call)

/**
 * The filter or server around a call. A host may run several handlers at once for one request, as for
 * a layout and its page. They share nothing, or the first to end would commit the others' transaction.
 */
function parentOf(request: Request, adapter: object): Exchange | undefined {
  let parent = attached(request)
  while (parent?.host instanceof Call && parent.host.adapter === adapter) parent = parent.parent
  return parent
}

function paramsOf<Args extends unknown[]>(
  host: AdapterOptions<Args, unknown>,
  args: Args,
  request: Request,
  given: Params,
): RouteParams {
  const url = host.pathname ? `http://localhost${host.pathname(...args)}` : request.url
  return hostParams(url, given, host.decodesParams ?? true, (name) => host.isCatchAll?.(name, ...args))
}

/** Opens an exchange with the parameters and the query as the host has them. */
export async function openExchange<Args extends unknown[]>(
  host: AdapterOptions<Args, unknown>,
  reads: Reads,
  args: Args,
  waitUntil: (work: Promise<unknown>) => void,
): Promise<Exchange> {
  const request = host.request(...args)
  const given = reads.params ? ((await host.params?.(...args)) ?? {}) : undefined
  const call = new Call(host, args, given && paramsOf(host, args, request, given))
  const exchange = new Exchange(request, [undefined, { waitUntil }], parentOf(request, host), call)
  if (reads.query && host.query) exchange.query = scanQuery(host.query(...args).replace(/^\??/, '?'), Infinity)
  return exchange
}

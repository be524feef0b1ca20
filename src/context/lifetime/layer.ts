import { type Declaration, declarationOf, declare } from '../../binding/declaration.js'
import { attach, attached, Exchange } from '../../binding/exchange.js'
import { checkNext, checkRequest } from '../../binding/mistakes.js'
import type { FetchHandler, Filter } from '../../binding/types.js'
import { adopt, type Eventually } from '../../eventually.js'
import { openStore, type Store } from './store.js'

/** A filter's own work. `next` is the handler that it wraps. */
export type LayerWork = (exchange: Exchange & { store: Store }, next: FetchHandler<string>) => Eventually<Response>

type Work = (exchange: Exchange) => Eventually<Response>

const works = new WeakMap<object, Work>()

/** What a wrapped handler does inside a layer. A host that has opened one calls this, and so spares a second. */
export function workOf(handler: FetchHandler<string>): Work {
  return works.get(handler) ?? (({ request, args }) => adopt(handler(request, ...args)))
}

/** Makes a filter whose work runs inside the request's store. */
export function layer<Sets extends string = never, Needs extends string = never>(
  declaration: Declaration,
  work: LayerWork,
): Filter<Sets, Needs> {
  return ((next: FetchHandler<string>) => {
    checkNext(next)
    const isForeign = !declarationOf(next)
    function run(exchange: Exchange): Eventually<Response> {
      const inside = exchange as Exchange & { store: Store }
      if (isForeign) inside.store.expectForeignCode(exchange)
      return work(inside, next)
    }

    function fetch(request: Request, ...args: unknown[]): Eventually<Response> {
      checkRequest(request)
      const parent = attached(request)
      const exchange = new Exchange(request, args, parent, parent?.host)
      return (exchange.store ?? openStore()).enter(exchange, run)
    }
    works.set(fetch, run)
    return declare(fetch, { ...declaration, inner: next })
  }) as Filter<Sets, Needs>
}

/** Calls the wrapped handler. A request other than the one that came in gets the same store. */
export function forward(exchange: Exchange, next: FetchHandler<string>, request: Request): Eventually<Response> {
  if (request !== exchange.request) attach(request, exchange)
  const { args } = exchange
  // Most hosts give two further arguments, and on Bun spreading them is slow.
  return adopt(args.length === 2 ? next(request, args[0], args[1]) : next(request, ...args))
}

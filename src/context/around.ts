import { answerOf, responseOf } from '../binding/answer.js'
import { Exchange } from '../binding/exchange.js'
import type { Answer, Filter } from '../binding/types.js'
import { replayed } from '../body/shared.js'
import { adopt, chain } from '../eventually.js'
import { layer } from './lifetime/layer.js'

/**
 * Makes a filter that can rewrite the request or the response. A request given to `next` keeps all keys and
 * provided values.
 *
 * @example
 * const legacyNames = around((request, next) => next(new Request(request.url.replace('pageSize=', 'limit='), request)))
 */
export function around(
  intercept: (request: Request, next: (request?: Request) => Promise<Response>) => Answer<Response>,
): Filter {
  return layer({ kind: 'pass' }, (exchange, inner) => {
    const { store, args, host } = exchange
    // Each call is a layer of its own. If `intercept` stops waiting for one, its resources stay held until it ends.
    async function next(request: Request = exchange.request): Promise<Response> {
      if (store.hasReleased) throw new Error('next() was called after the request had ended and released what it held.')
      const readable = replayed(request)
      return store.enter(new Exchange(readable, args, exchange, host), () => adopt(inner(readable, ...args)))
    }
    const answer = answerOf(exchange, intercept, exchange.request, next)
    return chain(answer, (outcome) => responseOf(outcome, exchange, "around's function"))
  })
}

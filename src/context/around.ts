import { unwrap } from '../binding/answer.js'
import type { Answer, Filter } from '../binding/types.js'
import { chain } from '../eventually.js'
import { responseOf } from '../problems/problem.js'
import { forward, layer } from './layer.js'

/**
 * Rewrites the request or the response. `next(changed)` keeps the request's store.
 *
 * @example
 * const legacyNames = around((request, next) => next(new Request(request.url.replace('pageSize=', 'limit='), request)))
 */
export function around(
  intercept: (request: Request, next: (request?: Request) => Promise<Response>) => Answer<Response>,
): Filter {
  return layer({ kind: 'pass' }, (exchange, inner) => {
    const next = async (request: Request = exchange.request): Promise<Response> => forward(exchange, inner, request)
    return chain(unwrap(intercept(exchange.request, next)), responseOf)
  })
}

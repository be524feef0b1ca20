import { finished } from 'node:stream/promises'
import type { Request as ExpressRequest, Response as ExpressResponse, NextFunction } from 'express'
import type { Spec, Values } from '../../../src/index.js'
import { toNodeHandler } from '../../runtimes/node/index.js'
import { adapter, type Complete, type Context, context as contextOf } from '../adapter/index.js'

/** What Express calls a handler with. */
export type RouteArgs = [req: ExpressRequest, res: ExpressResponse, next: NextFunction]

const bind = /* @__PURE__ */ adapter<[...RouteArgs, request: Request]>({
  request: (_req, _res, _next, request) => request,
  params: (req) => req.params,
  status: (_result, _req, res) => res.statusCode,
  // A client that leaves is no failure of the handler's.
  sent: (_req, res) => finished(res).catch(() => {}),
})

/** Gives `run` a `next` whose error counts as a throw while `run` is at work, so that a transaction rolls back. */
function failing(next: NextFunction, run: (next: NextFunction) => unknown): Promise<unknown> {
  return new Promise((resolve, reject) => {
    let isRunning = true
    function watched(error?: unknown): void {
      if (isRunning && error && error !== 'route' && error !== 'router') reject(error)
      else next(error)
    }
    new Promise((settle) => settle(run(watched))).finally(() => (isRunning = false)).then(resolve, reject)
  })
}

/**
 * Makes an Express handler. `fn` answers through `res`, or returns a `Response`. Exceptions go to `next(error)`.
 *
 * @example
 * app.get('/orders/:id', route({ id: path('id', v.number()) }, ({ id }, req, res) => res.json(orders.get(id))))
 */
export function route<S extends Spec, Req extends ExpressRequest = ExpressRequest>(
  spec: Complete<S>,
  fn: (values: Values<S>, req: Req, res: ExpressResponse, next: NextFunction) => unknown,
): (...args: RouteArgs) => void {
  const run = bind<S, unknown>(spec, (values, req, res, next) =>
    failing(next, (next) => fn(values, req as Req, res, next)),
  )

  function handle(...[req, res, next]: RouteArgs): void {
    const { url, baseUrl = '' } = req
    const listener = toNodeHandler(async (request: Request) => {
      const result = await run(req, res, next, request)
      // Otherwise `fn` or a later handler answers, and the listener must never write.
      return result instanceof Response ? result : new Promise<never>(() => {})
    })
    // The request gets the whole path, which a router has taken its mount path from.
    if (url.startsWith('/')) req.url = baseUrl + url
    void listener(req, res, next)
    req.url = url
  }
  // This copies the declaration, which `openapi` reads.
  return Object.assign(handle, run)
}

/**
 * An extractor of what earlier middleware left.
 *
 * @example
 * const User = context((req) => req.user)
 */
export const context: Context<RouteArgs> = contextOf

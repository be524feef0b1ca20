import type { Request as ExpressRequest, Response as ExpressResponse, NextFunction } from 'express'
import type { Spec, Values } from '../../../src/index.js'
import { adapter, type Complete, type Context, context as contextOf } from '../adapter/index.js'
import { onClose } from '../platforms/node.js'
import { respond } from '../platforms/node-listener.js'
import { isData } from './data.js'

/** What Express calls a handler with. */
export type RouteArgs = [req: ExpressRequest, res: ExpressResponse, next: NextFunction]

const bind = /* @__PURE__ */ adapter<[...RouteArgs, request: Request]>({
  request: (_req, _res, _next, request) => request,
  params: (req) => req.params,
  // Express 4 numbers its catch-alls, and gives each as one string.
  isCatchAll: (name) => /^\d+$/.test(name),
  status: (_result, _req, res) => res.statusCode,
  sent: (_req, res) => new Promise<void>((resolve) => onClose(res, resolve)),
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
 * Makes an Express handler. `fn` answers through `res`, or returns a `Response` or data to send as JSON.
 * Exceptions go to `next(error)`.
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

  async function answer(request: Request, ...[req, res, next]: RouteArgs): Promise<Response | undefined> {
    let isPassedOn = false
    function passOn(error?: unknown): void {
      isPassedOn = true
      next(error)
    }
    try {
      const result = await run(req, res, passOn, request)
      if (result instanceof Response) return result
      if (!isPassedOn && !res.headersSent && result !== res && isData(result, fn.length > 2)) res.json(result)
    } catch (error) {
      // Express takes no error, `'route'` and `'router'` as leave to go on.
      next(error && typeof error === 'object' ? error : new Error(`The handler threw ${String(error)}.`))
    }
    return undefined
  }
  const handle = (...[req, res, next]: RouteArgs): void =>
    respond(req, res, (request) => answer(request, req, res, next))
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

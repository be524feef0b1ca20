import type { IncomingMessage, ServerResponse } from 'node:http'
import type { HttpBindings } from '@hono/node-server'
import { attached } from '../../../src/binding/exchange.js'
import { adopt, chain, type Eventually } from '../../../src/eventually.js'
import { type App, fetchOf } from '../server/app.js'
import { Pending } from '../server/pending.js'
import { tracked } from '../server/tracking.js'
import { keepEarlierHeaders, passHeaders } from './earlier-headers.js'
import { HANDED_OVER, listenerOf } from './listener.js'
import { afterBodyParser } from './parsed-body.js'

type Next = (error?: unknown) => void

/**
 * Makes a listener for Express or `node:http`. Under a mount path it sees the URL less that path.
 * In Express, an exception goes to the error middleware.
 *
 * @example
 * express().use('/api', toNodeHandler(app))
 */
export function toNodeHandler<Needs extends string = never>(
  app: App<Needs>,
): (request: IncomingMessage, response: ServerResponse, next?: Next) => Promise<void> {
  const fetch = fetchOf(app)
  const handedOver = new WeakSet<IncomingMessage>()
  const nexts = new WeakMap<IncomingMessage, Next>()

  /** Gives a response that stands in, and is never sent. */
  function handOver(error: unknown, request: Request, { incoming, outgoing }: HttpBindings): Response {
    const next = nexts.get(incoming)
    if (!next) throw error
    handedOver.add(incoming)
    passHeaders(attached(request)?.root.responseHeaders, outgoing)
    // Express takes no error, `'route'` and `'router'` as leave to go on.
    next(error && typeof error === 'object' ? error : new Error(`The handler threw ${String(error)}.`))
    return new Response()
  }

  const respond = tracked((request, env, context): Eventually<Response> => {
    const failed = (error: unknown): Response => handOver(error, request, env as HttpBindings)
    try {
      const response = adopt(fetch(request, env, context))
      return response instanceof Promise ? response.catch(failed) : response
    } catch (error) {
      return failed(error)
    }
  }, new Pending())

  const listener = listenerOf((request, env) => {
    const restored = afterBodyParser(request, env.incoming)
    const response = restored instanceof Request ? respond(restored, env) : restored
    return chain(response, (settled) =>
      handedOver.has(env.incoming) ? Promise.reject(HANDED_OVER) : keepEarlierHeaders(env.outgoing, settled),
    )
  })
  return (incoming, outgoing, next) => {
    if (typeof next === 'function') nexts.set(incoming, next)
    return listener(incoming, outgoing)
  }
}

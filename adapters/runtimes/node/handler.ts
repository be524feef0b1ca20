import type { IncomingMessage, ServerResponse } from 'node:http'
import type { HttpBindings } from '@hono/node-server'
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response'
import { adopt, chain, type Eventually } from '../../../src/eventually.js'
import { type App, fetchOf } from '../server/app.js'
import { Pending } from '../server/pending.js'
import { tracked } from '../server/tracking.js'
import { keepEarlierHeaders } from './earlier-headers.js'
import { listenerOf } from './listener.js'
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
  const nexts = new WeakMap<IncomingMessage, Next>()

  function handOver(error: unknown, next: Next): Response {
    // Express takes no error, `'route'` and `'router'` as leave to go on.
    next(error && typeof error === 'object' ? error : new Error(`The handler threw ${String(error)}.`))
    // If it was made after the global class was replaced, the listener knows it only once its body was asked for.
    void RESPONSE_ALREADY_SENT.body
    return RESPONSE_ALREADY_SENT
  }

  const respond = tracked((request, env, context): Eventually<Response> => {
    const next = nexts.get((env as HttpBindings).incoming)
    if (!next) return fetch(request, env, context)
    try {
      const response = adopt(fetch(request, env, context))
      return response instanceof Promise ? response.catch((error: unknown) => handOver(error, next)) : response
    } catch (error) {
      return handOver(error, next)
    }
  }, new Pending())

  const listener = listenerOf((request, env) => {
    const restored = afterBodyParser(request, env.incoming)
    const response = restored instanceof Request ? respond(restored, env) : restored
    return chain(response, (settled) => keepEarlierHeaders(env.outgoing, settled))
  })
  return (incoming, outgoing, next) => {
    if (typeof next === 'function') nexts.set(incoming, next)
    return listener(incoming, outgoing)
  }
}

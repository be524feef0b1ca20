import type { IncomingMessage, ServerResponse } from 'node:http'
import { getRequestListener, type HttpBindings, RequestError } from '@hono/node-server'
import type { Eventually } from '../../../src/eventually.js'
import { problem, toResponse } from '../../../src/problems/problem.js'
import { answerBug } from '../server/app.js'
import { keepQueueShort } from './body-stream.js'
import { discardAfterResponse } from './discard.js'

/** A listener's `fetch` throws this when other code answers the request, and the listener then writes nothing. */
export const HANDED_OVER: unique symbol = Symbol('reqbind.handedOver')

function errorHandler(error: unknown): Response | undefined {
  if (error === HANDED_OVER) return undefined
  const isMalformed = error instanceof RequestError
  return isMalformed ? toResponse(problem(400, 'Expected a valid path and Host header.')) : answerBug(error)
}

interface ListenerOptions {
  readonly overrideGlobalObjects?: boolean
  /** Ends the discarding of bodies that were answered early. */
  readonly closing?: AbortSignal
}

/** A listener for `node:http`. */
export function listenerOf(
  fetch: (request: Request, env: HttpBindings) => Eventually<Response>,
  { closing, ...more }: ListenerOptions = {},
): (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void> {
  // The hostname stands in where an HTTP/1.0 client names none.
  const options = { hostname: 'localhost', errorHandler, ...more }
  const listener = getRequestListener(fetch as Parameters<typeof getRequestListener>[0], options)
  return (incoming, outgoing) => {
    if (incoming.method !== 'GET') {
      keepQueueShort(incoming)
      discardAfterResponse(incoming, outgoing, closing)
    }
    return listener(incoming, outgoing)
  }
}

import type { IncomingMessage, ServerResponse } from 'node:http'
import { getRequestListener, type HttpBindings, RequestError } from '@hono/node-server'
import type { Eventually } from '../../../src/eventually.js'
import { problem, toResponse } from '../../../src/problems/problem.js'
import { honoNodeServer } from '../../../src/runtimes/node-server.js'
import { platforms } from '../../../src/runtimes/platform.js'
import { answerBug } from '../server/app.js'
import { guardStream } from './body-stream.js'

function errorHandler(error: unknown): Response {
  const isMalformed = error instanceof RequestError
  return isMalformed ? toResponse(problem(400, 'Expected a valid path and Host header.')) : answerBug(error)
}

/** A listener for `node:http`. */
export function listenerOf(
  fetch: (request: Request, env: HttpBindings) => Eventually<Response>,
  more?: { readonly overrideGlobalObjects?: boolean },
): (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void> {
  platforms.add(honoNodeServer)
  // The hostname stands in where an HTTP/1.0 client names none.
  const options = { hostname: 'localhost', errorHandler, ...more }
  const listener = getRequestListener(fetch as Parameters<typeof getRequestListener>[0], options)
  return (incoming, outgoing) => {
    if (incoming.method !== 'GET') guardStream(incoming, outgoing)
    return listener(incoming, outgoing)
  }
}

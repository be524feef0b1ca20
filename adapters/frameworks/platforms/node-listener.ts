import type { IncomingMessage, ServerResponse } from 'node:http'
import { replayed } from '../../../src/body/shared.js'
import { keepEarlierHeaders } from '../../runtimes/node/earlier-headers.js'
import { HANDED_OVER, listenerOf } from '../../runtimes/node/listener.js'
import { afterBodyParser } from '../../runtimes/node/parsed-body.js'
import { arrived, bodyOf, requestOf } from './node.js'

/** Where a message keeps the request of the route that may have read its body, for every copy of reqbind. */
const EARLIER = Symbol.for('reqbind.request')

type Message = IncomingMessage & { baseUrl?: string; [EARLIER]?: Request }

/** The request with its body, even if an earlier route or a body parser has read that. */
function withBody({ url, method, headers }: Request, incoming: Message, outgoing: ServerResponse): Request | Response {
  const earlier = incoming[EARLIER]
  const again = earlier && replayed(earlier)
  if (again && again !== earlier) return requestOf(url, again, outgoing)
  incoming[EARLIER] = requestOf(url, { method, headers, body: bodyOf(incoming, outgoing) }, outgoing)
  return afterBodyParser(incoming[EARLIER], incoming)
}

/**
 * Calls `answer` with a `Request`, and sends the `Response` that it gives, if it gives one. The app is somebody
 * else's, so the global `Request` and `Response` stay as they are.
 */
export function respond(
  incoming: Message,
  outgoing: ServerResponse,
  answer: (request: Request) => Promise<Response | undefined>,
): void {
  async function fetch(head: Request): Promise<Response> {
    const request = withBody(head, incoming, outgoing)
    const response = request instanceof Request ? await answer(arrived(request, incoming, outgoing)) : request
    return response ? keepEarlierHeaders(outgoing, response) : Promise.reject(HANDED_OVER)
  }
  const { url = '', baseUrl = '' } = incoming
  // The request gets the whole path, which a router has taken its mount path from.
  if (url.startsWith('/')) incoming.url = baseUrl + url
  void listenerOf(fetch, { overrideGlobalObjects: false })(incoming, outgoing)
  incoming.url = url
}

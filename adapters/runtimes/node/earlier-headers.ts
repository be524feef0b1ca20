import type { OutgoingHttpHeaders, ServerResponse } from 'node:http'

/** Headers to which each layer adds a value of its own. For any other, the last word stands. */
const ADDITIVE = ['set-cookie', 'vary', 'link']

/**
 * `writeHead` replaces what earlier middleware has set under the same name. The values are joined as they
 * are written, because the response may be immutable, or be sent to other clients too.
 */
export function keepEarlierHeaders(outgoing: ServerResponse, response: Response): Response {
  const shared = ADDITIVE.filter((name) => outgoing.hasHeader(name) && response.headers.has(name))
  if (!shared.length) return response
  const writeHead = outgoing.writeHead.bind(outgoing)
  function writeJoined(status: number, headers: OutgoingHttpHeaders = {}): ServerResponse {
    const joined = shared.map((name) => [name, [outgoing.getHeader(name) ?? [], headers[name] ?? []].flat()])
    return writeHead(status, { ...headers, ...Object.fromEntries(joined) })
  }
  outgoing.writeHead = writeJoined as ServerResponse['writeHead']
  return response
}

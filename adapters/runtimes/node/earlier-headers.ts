import type { ServerResponse } from 'node:http'
import { ADDITIVE, withHeaders } from '../../../src/context/lifetime/sending/headers.js'

/** Node replaces what earlier middleware has set under a name that the response has too. So the response gets both. */
export function keepEarlierHeaders(outgoing: ServerResponse, response: Response): Response {
  const shared = ADDITIVE.filter((name) => outgoing.hasHeader(name) && response.headers.has(name))
  const earlier = shared.flatMap((name) =>
    [outgoing.getHeader(name)].flat().map((value): [string, string] => [name, `${value}`]),
  )
  return withHeaders(response, earlier)
}

/** Leaves the headers of `scope.headers` on Node's response, for the code that answers in the handler's place. */
export function passHeaders(headers: Headers | undefined, outgoing: ServerResponse): void {
  if (!headers || outgoing.headersSent) return
  for (const [name, value] of headers) {
    if (ADDITIVE.includes(name)) outgoing.appendHeader(name, value)
    else outgoing.setHeader(name, value)
  }
}

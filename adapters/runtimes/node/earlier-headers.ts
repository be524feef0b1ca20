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

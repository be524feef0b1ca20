import { withHeaders } from '../../../src/context/lifetime/sending/headers.js'

/** Adds `scope.headers` to the headers that a framework keeps for its answer, by the same rule as to a response. */
export function addHeaders(own: Headers, added: Headers): void {
  const { headers } = withHeaders(new Response(null, { headers: own }), added)
  for (const name of added.keys()) own.delete(name)
  for (const [name, value] of headers) if (added.has(name)) own.append(name, value)
}

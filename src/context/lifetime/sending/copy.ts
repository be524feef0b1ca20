import { bodyOf } from '../../../runtimes/ask.js'
import { lightCopyOf } from '../../../runtimes/node-server.js'
import type { Stream } from '../../../runtimes/platform.js'

/** A response like this one, with another body. `stream` is what the server knows of the old body. */
export function withBody(response: Response, body: BodyInit | null, stream: Stream | undefined): Response {
  const { status, statusText, headers } = response
  // Only a response itself passes on workerd's `encodeBody` and `webSocket`, but it takes some servers off their fast path.
  if (!stream?.given && (status === 101 || headers.has('content-encoding'))) return new Response(body, response)
  return new Response(body, {
    status,
    statusText,
    headers: stream?.given ? stream.given.headers : new Headers(headers),
  } as ResponseInit)
}

function isChangeable({ headers }: Response): boolean {
  try {
    headers.delete('reqbind-probe')
    return true
  } catch {
    return false
  }
}

/** A copy whose headers can be changed, and that a server sends as it would have sent the response. */
export function changeableCopy(response: Response): Response {
  const light = lightCopyOf(response)
  if (light) return light
  const body = bodyOf(response)
  // Only a clone keeps a file's ranges, and on some runtimes a text's length.
  if (body && body.kind !== 'stream' && isChangeable(response)) return response.clone()
  return withBody(response, response.body, body?.kind === 'stream' ? body : undefined)
}

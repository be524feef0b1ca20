import { bodyOf, copyOf } from '../../../runtimes/ask.js'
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

/**
 * The response, or a copy, with headers that are this request's to change. A response with no body may be sent to
 * other clients too, and under some servers any response may. One with a standard body can be sent only once.
 */
export function changeable(response: Response): Response {
  const copy = copyOf(response)
  if (copy && isChangeable(copy)) return copy
  const body = bodyOf(response)
  const stream = body?.kind === 'stream' ? body : undefined
  // Asking for `body` would cost a text its length on some runtimes.
  const hasBody = (body && !stream) || response.body !== null
  return hasBody && isChangeable(response) ? response : withBody(response, response.body, stream)
}

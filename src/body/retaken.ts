import type { TakenBody } from '../binding/exchange.js'
import { malformed } from './fault.js'
import { withoutCharset } from './media-type.js'

/** A body again, from what a framework made of it. Text and a FormData are encoded anew, so each brings its own type. */
export function retaken(body: TakenBody, { headers }: Request): Response {
  const type = headers.get('content-type') ?? ''
  if (body instanceof FormData)
    return new Response(/^multipart/i.test(type) ? body : new URLSearchParams(body as never))
  if (typeof body !== 'string') return new Response(body, { headers: { 'content-type': type } })
  // It was read as UTF-8. Only its length tells a replacement character that was sent from a lost byte.
  if (body.includes('\uFFFD') && `${new Blob([body]).size}` !== headers.get('content-length')) {
    throw malformed('Expected text encoded as UTF-8.')
  }
  return new Response(body, { headers: { 'content-type': withoutCharset(type) } })
}

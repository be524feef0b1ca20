import { randomUUID } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import { isJsonType, parseMediaType, withoutCharset } from '../../../src/body/media-type.js'
import { problem, toResponse } from '../../../src/problems/problem.js'

/** Where body parsers leave their work. */
type Parsed = IncomingMessage & { readonly body?: unknown; readonly rawBody?: unknown }

interface Content {
  readonly bytes: Uint8Array
  readonly type: string
}

const BODY_METHODS = ['arrayBuffer', 'blob', 'bytes', 'clone', 'formData', 'json', 'text']

function refuse(): never {
  throw new Error(
    'A body parser, such as express.urlencoded() or multer, has already consumed the request body. ' +
      'Mount toNodeHandler before it, or have it keep the bytes in req.rawBody.',
  )
}

/** `JSON.parse` makes `Infinity` of `1e999`, which `JSON.stringify` would write as `null`. It also drops the sign of `-0`. */
function jsonText(body: unknown): string {
  let mark: string | undefined
  const text = JSON.stringify(body, (_, value) => {
    const exact = Object.is(value, -0)
      ? '-0'
      : value === Infinity
        ? '1e999'
        : value === -Infinity
          ? '-1e999'
          : undefined
    return exact ? (mark ??= randomUUID()) + exact : value
  })
  return mark ? text.replace(new RegExp(`"${mark}(.+?)"`, 'g'), '$1') : text
}

/**
 * Under a JSON type, a string is either the body's text or the string that was parsed from it, which is shorter by
 * its quotes. Where the length cannot tell, it counts as parsed, and so stays a string.
 */
const isUnparsed = (body: string, headers: Parsed['headers']): boolean =>
  !headers['content-encoding'] && Number(headers['content-length']) === Buffer.byteLength(body)

/** A parsed form is not rebuilt: its parser has folded the keys, and `%2C` and a comma now look alike. */
function contentOf({ body, rawBody, readableDidRead, headers }: Parsed): Content | undefined {
  const type = headers['content-type'] ?? ''
  const bytes = readableDidRead ? [rawBody, body].find((each) => each instanceof Uint8Array) : new Uint8Array()
  if (bytes) return { bytes, type }
  const { value } = parseMediaType(type)
  const isJson = body !== undefined && isJsonType(value)
  const text =
    typeof body === 'string' && (!isJson || isUnparsed(body, headers)) ? body : isJson ? jsonText(body) : undefined
  return text === undefined ? undefined : { bytes: Buffer.from(text), type: withoutCharset(type) }
}

/** Only a handler that asks for the body fails. */
function withoutBody(request: Request): Request {
  // Marks it as used, so that copying the request fails too, where it would give an empty body.
  request.arrayBuffer().catch(() => {})
  for (const name of ['body', 'bodyUsed']) Object.defineProperty(request, name, { get: refuse })
  for (const name of BODY_METHODS) Object.defineProperty(request, name, { value: refuse })
  return request
}

/** The request with the body that a parser took from it, or the response to one that cannot be had again. */
export function afterBodyParser(request: Request, incoming: Parsed): Request | Response {
  const { url, method } = request
  const isConsumed = incoming.readableDidRead || incoming.readableEnded
  if (!isConsumed || ['GET', 'HEAD', 'TRACE'].includes(method)) return request
  let content: Content | undefined
  try {
    content = contentOf(incoming)
  } catch (error) {
    // `JSON.parse` takes any depth, and `JSON.stringify` runs out of stack.
    if (error instanceof RangeError) return toResponse(problem(400, 'Expected a body with less nesting.'))
    throw error
  }
  if (!content) return withoutBody(request)

  const headers = new Headers([...request.headers])
  // Parsers decompress, and the length is now known.
  headers.delete('content-encoding')
  headers.delete('transfer-encoding')
  headers.set('content-length', `${content.bytes.length}`)
  if (content.type) headers.set('content-type', content.type)
  return new Request(url, { method, headers, body: content.bytes as BodyInit, signal: request.signal })
}

import type { Exchange } from '../binding/exchange.js'
import { decodeBody } from '../body/charset.js'
import { type SharedBody, shareBody } from '../body/shared.js'
import { MAX_BYTES } from '../limits.js'
import { type BodyExtractor, type BodyOptions, bodyReader } from './body.js'

async function readWhole(exchange: Exchange, { maxBytes = MAX_BYTES }: BodyOptions): Promise<SharedBody> {
  const body = await shareBody(exchange, maxBytes)
  await body.each(maxBytes)
  return body
}

/**
 * The body's bytes, of any media type. Beside `json`, they are the bytes that a webhook signed.
 *
 * @example
 * { signed: bytes(), event: json(Event) }
 */
export function bytes(options: BodyOptions = {}): BodyExtractor<Uint8Array<ArrayBuffer>, never> {
  return {
    kind: 'bytes',
    options,
    '~read': bodyReader(options, async (exchange) => (await readWhole(exchange, options)).bytes),
  }
}

/**
 * The body as text, of any media type, decoded by its byte-order mark or charset.
 *
 * @example
 * text({ maxBytes: 10_000 })
 */
export function text(options: BodyOptions = {}): BodyExtractor<string, never> {
  const read = bodyReader(options, async (exchange) => {
    const body = await readWhole(exchange, options)
    return decodeBody(body.bytes, body.type.parameters.get('charset'), false)
  })
  return { kind: 'text', options, '~read': read }
}

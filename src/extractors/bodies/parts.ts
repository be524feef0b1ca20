import { MULTIPART } from '../../body/media-type.js'
import { boundaryOf, type MultipartLimits } from '../../body/multipart/multipart.js'
import { type Part, streamParts } from '../../body/multipart/part-stream.js'
import { type BodyExtractor, type BodyOptions, refuseSchema } from './body-reader.js'
import { streaming, type Upload } from './streaming.js'

/** Options of `parts`. */
export interface PartsOptions extends BodyOptions, MultipartLimits {}

/**
 * Streams a multipart body, holding about one chunk in memory. If the upload passes a limit or is cut
 * short, the loop throws an error with a `problem` on it, and the client gets that 413 or 400.
 *
 * @example
 * handler({ parts: parts() }, async ({ parts }) => {
 *   for await (const part of parts) await part.stream.pipeTo(storage.create(part.name))
 *   return new Response(null, { status: 204 })
 * })
 */
export function parts(
  options: PartsOptions & { readonly '~standard'?: never } = {},
): BodyExtractor<AsyncIterable<Part>, never, PartsOptions> {
  refuseSchema('parts', options, 'form(schema)')
  async function* iterate({ open, maxBytes, surface }: Upload): AsyncGenerator<Part, void> {
    yield* streamParts(await open(), maxBytes, options, surface)
  }
  return { kind: 'parts', options, ...streaming(options, { types: [MULTIPART], check: boundaryOf, iterate }) }
}

// What `parts` and `jsonLines` share: a body that is read only while the handler loops over it.

import type { Exchange } from '../../binding/exchange.js'
import type { Extractor } from '../../binding/extractor.js'
import { BodyFault, wrongType } from '../../body/fault.js'
import { compressionOf } from '../../body/inflate.js'
import type { MediaType } from '../../body/media-type.js'
import { replay, sharedBodyOf } from '../../body/shared.js'
import { type BodyStream, checkLength, mayHaveBody, mediaTypeOf, openBody } from '../../body/stream.js'
import { openStore } from '../../context/lifetime/store.js'
import { MAX_STREAM_BYTES } from '../../limits.js'
import { type Problem, toResponse } from '../../problems/problem.js'
import { type BodyOptions, bodyReader } from './body-reader.js'

/** A body that nobody has begun to read. */
export interface Upload {
  readonly maxBytes: number
  open(): Promise<BodyStream>
  /** Puts a problem into the words that `messages` gives it. */
  review(problem: Problem): Problem
  /** Turns a fault in the body into the error that the loop throws, and the problem that the client gets. */
  surface(error: unknown): unknown
}

interface Format {
  readonly types: readonly string[]
  /** Throws a `BodyFault` for a parameter of `Content-Type` that cannot be read. */
  check(type: MediaType): unknown
  iterate(upload: Upload): AsyncIterable<unknown>
}

/** Takes the request's stream. If another extractor has the body in memory already, it replays that copy. */
async function takeStream(exchange: Exchange, maxBytes: number): Promise<BodyStream> {
  const shared = await sharedBodyOf(exchange.request)
  return shared ? { type: shared.type, pull: replay(shared) } : openBody(exchange, maxBytes)
}

function uploadOf(exchange: Exchange, options: BodyOptions): Upload {
  const { maxBytes = MAX_STREAM_BYTES } = options
  const review = (problem: Problem): Problem => exchange.review?.(problem) ?? problem
  function surface(error: unknown): unknown {
    if (!(error instanceof BodyFault)) return error
    const problem = review(error.toProblem(options))
    for (let each: Exchange | undefined = exchange; each; each = each.parent) each.lateProblem = problem
    // With `getResponse`, Hono's default error handler answers and does not log a bug.
    return Object.assign(error, { problem, getResponse: () => toResponse(problem) })
  }
  const open = (): Promise<BodyStream> =>
    takeStream(exchange, maxBytes).catch((error) => Promise.reject(surface(error)))
  return { maxBytes, open, review, surface }
}

/** The internal members of an extractor that streams. All that the headers can tell is checked before the handler runs. */
export function streaming(options: BodyOptions, format: Format): Pick<Extractor, '~read' | '~sent' | '~store'> {
  const { types } = format
  return {
    '~read': bodyReader(options, async (exchange) => {
      const { request } = exchange
      const type = mediaTypeOf(request)
      if (!types.includes(type.value)) throw wrongType(types)
      const upload = uploadOf(exchange, options)
      checkLength(request, upload.maxBytes)
      compressionOf(request.headers.get('content-encoding'))
      format.check(type)
      return format.iterate(upload)
    }),
    '~sent': ({ request }) => mayHaveBody(request) && types.includes(mediaTypeOf(request).value),
    '~store': openStore,
  }
}

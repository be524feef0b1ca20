import type { Exchange } from '../../binding/exchange.js'
import type { Rules } from '../../decoding/wire/options.js'
import { MAX_BYTES, MAX_DEPTH, MAX_FORM_BYTES, MAX_ITEMS } from '../../limits.js'
import type { Pairs } from '../../sources/pairs.js'
import { MULTIPART } from '../media-type.js'
import type { MultipartLimits } from '../multipart/multipart.js'
import { multipartFields } from '../multipart/multipart-fields.js'
import { requireEmpty, type SharedBody, shareBody } from '../shared.js'
import { mediaTypeOf } from '../stream.js'
import { urlencodedFields } from './urlencoded-fields.js'

interface FormLimits extends MultipartLimits, Rules {
  readonly maxBytes?: number
}

/** Reads the fields of a form in one of `types`. The 415 for any other body lists what `offered` gives. */
export function formReader(
  limits: FormLimits,
  types: readonly string[],
  offered: () => readonly string[],
): (exchange: Exchange) => Promise<Pairs> {
  const { maxItems = MAX_ITEMS, maxDepth = MAX_DEPTH, html = false, separator } = limits
  // A separator may hold a CRLF, which must then be there to split at.
  const hasLineFeeds = html && !separator
  const key = [limits.maxBytes, limits.maxFileBytes, limits.maxParts, maxItems, maxDepth, hasLineFeeds].join()

  async function parse(body: SharedBody, maxBytes: number): Promise<Pairs> {
    if (body.type.value === MULTIPART && (await body.chunk(0)))
      return multipartFields(body, maxBytes, { ...limits, maxDepth }, hasLineFeeds)
    return await urlencodedFields(body, maxBytes, maxItems, maxDepth)
  }

  /** Extractors with the same limits share one parse, and so one copy of each file. */
  function parseOnce(body: SharedBody, maxBytes: number): Promise<Pairs> {
    const parsing = body.forms?.get(key) ?? parse(body, maxBytes)
    body.forms = (body.forms ?? new Map()).set(key, parsing)
    return parsing
  }

  return async (exchange) => {
    const { maxBytes = mediaTypeOf(exchange.request).value === MULTIPART ? MAX_FORM_BYTES : MAX_BYTES } = limits
    const opening = shareBody(exchange, maxBytes)
    const body = opening instanceof Promise ? await opening : opening
    if (!types.includes(body.type.value)) await requireEmpty(body, offered())
    return await parseOnce(body, maxBytes)
  }
}

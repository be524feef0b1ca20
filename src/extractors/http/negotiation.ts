// What `accepts` and `language` share: a header that lists weighted ranges, as in RFC 9110, section 12.4.

import type { Extractor } from '../../binding/extractor.js'
import { parseMediaType } from '../../body/media-type.js'
import { responseHeadersOf } from '../../context/lifetime/sending/headers.js'
import { type Provider, provide } from '../../context/provide.js'
import { splitOutsideQuotes } from '../../sources/headers.js'
import { optionalHeader } from './optional-header.js'

/** One item of the header, such as `text/*;q=0.5`. */
export interface Range {
  /** In lower case. */
  readonly value: string
  /** Without `q`. */
  readonly parameters: readonly (readonly [string, string])[]
  readonly weight: number
  /** Its place in the header. */
  readonly at: number
}

/** An offer, with the range that describes it most closely. */
export interface Match extends Range {
  readonly offer: string
  readonly closeness: number
}

/** Each range is held against each offer, and no real client sends this many. */
const MAX_RANGES = 100

/** Java's `HttpURLConnection` writes `q=.2`. */
const WEIGHT = /^(0?\.\d+|0\.?|1(\.0*)?)$/

/** The items of a header whose value has the given form. Malformed ones are left out. */
export function rangesIn(text: string, form: RegExp): Range[] {
  return splitOutsideQuotes(text, ',')
    .slice(0, MAX_RANGES)
    .flatMap((item, at) => {
      const { value, parameters } = parseMediaType(item)
      const weight = parameters.get('q') ?? '1'
      if (!form.test(value) || !WEIGHT.test(weight)) return []
      return { value, parameters: [...parameters].filter(([name]) => name !== 'q'), weight: Number(weight), at }
    })
}

/**
 * The offers that the client takes, in their own order. Each has the weight of its closest range, so that
 * `text/csv;q=0` refuses CSV beside `text/*`. A closeness of 0 says that a range is not about the offer.
 */
export function matchesOf(
  offers: readonly string[],
  ranges: readonly Range[],
  closenessOf: (range: Range, offer: string) => number,
): Match[] {
  return offers.flatMap((offer) => {
    const [closest] = ranges
      .map((range) => ({ ...range, offer, closeness: closenessOf(range, offer) }))
      .filter(({ closeness }) => closeness > 0)
      .sort((a, b) => b.closeness - a.closeness || b.weight - a.weight)
    return closest?.weight ? closest : []
  })
}

/** A provider of what `choose` makes of a header's text. It names the header in the response's `Vary`. */
export function negotiated(name: string, choose: (text: string) => unknown): Provider<never, never, never> {
  const header = optionalHeader(name.toLowerCase())
  // Under `maybe` or `firstOf` the provider may not run, and the response depends on the header all the same.
  const isSent: Extractor['~sent'] = (exchange, binding) => {
    responseHeadersOf(exchange).append('vary', name)
    return header['~sent']?.(exchange, binding) ?? false
  }
  return provide({ text: { ...header, '~sent': isSent } }, ({ text = '' }, { headers }) => {
    headers.append('vary', name)
    return choose(text)
  }) as never
}

import * as v from 'valibot'
import { MAX_LINK_LENGTH } from '../limits.js'
import type { Parameter } from './parameter.js'
import { query } from './query.js'

/** A window on a list. */
export interface Page {
  offset: number
  limit: number
}

/** Options of `selector`. */
export interface SelectorOptions {
  /** The limit where the client gives none. Default 25, or `max` if that is lower. */
  readonly limit?: number
  /** The highest limit that a client may ask for. Default 100, or `limit` if that is higher. */
  readonly max?: number
}

/**
 * Reads `?offset=` and `?limit=`.
 *
 * @example
 * selector({ limit: 25, max: 100 })
 */
export function selector(options: SelectorOptions = {}): Parameter<Page, { query: Partial<Page> }> {
  const { max = Math.max(100, options.limit ?? 0), limit = Math.min(25, max) } = options
  if (!Number.isInteger(limit) || limit < 0 || limit > max) {
    throw new RangeError(`selector() needs a whole limit from 0 to its max, ${max}.`)
  }
  const count = [v.integer<number>(), v.minValue<number, 0>(0)] as const
  const Window = v.object({
    offset: v.optional(v.pipe(v.number(), ...count, v.description('How many items to skip.')), 0),
    limit: v.optional(v.pipe(v.number(), ...count, v.maxValue(max), v.description('The most items to return.')), limit),
  })
  return query(Window) as Parameter<Page, never>
}

/**
 * Writes the `Link` header of a page: `first`, `prev`, `next` and `last`, where each exists.
 * The links are relative to the request, so they hold behind any proxy and repeat no `Host` header.
 * A query too long for a header that proxies accept gives `''`.
 *
 * @example
 * Response.json(items, { headers: { link: pageLinks(request, page, total) } })
 */
export function pageLinks(
  from: { readonly url: string } | URL | string,
  { offset, limit }: Page,
  total: number,
): string {
  const { searchParams, search } = new URL(
    typeof from === 'object' && 'url' in from ? from.url : from,
    'http://localhost',
  )
  // The other pairs stay as they were sent, because a literal comma and `%2C` differ.
  const others = search.slice(1).split('&').filter(Boolean)
  const names = [...searchParams.keys()]
  const kept = others
    .filter((_, index) => names[index] !== 'offset' && names[index] !== 'limit')
    .map((pair) => `${pair.replace(/[^\w!$%()*+,./:;=?@[\]~-]/g, encodeURIComponent)}&`)
    .join('')

  const last = Math.max(0, Math.ceil(total / limit) - 1) * limit
  const offsets = {
    first: 0,
    prev: limit > 0 && offset > 0 && Math.min(Math.max(0, offset - limit), last),
    next: limit > 0 && offset + limit < total && offset + limit,
    last: limit > 0 && last,
  }
  const header = Object.entries(offsets)
    .filter(([, start]) => start !== false)
    .map(([rel, start]) => `<?${kept}offset=${start}&limit=${limit}>; rel="${rel}"`)
    .join(', ')
  return header.length > MAX_LINK_LENGTH ? '' : header
}

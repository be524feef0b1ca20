import * as v from 'valibot'
import { shared } from '../../copies.js'
import type { Parameter } from '../parameters/parameter.js'
import { query } from '../parameters/query.js'

/** The part of a list that a client asks for. */
export interface Page {
  offset: number
  limit: number
}

/** The names of the query parameters. With `page`, the client counts pages from 1 and sends no offset. */
export type PageNames = { readonly limit?: string } & (
  | { readonly offset?: string; readonly page?: never }
  | { readonly page: string; readonly offset?: never }
)

/** Options of `selector`. */
export interface SelectorOptions<Names extends PageNames = PageNames> {
  /** The limit when the client sends none. Default 25, or `max` if that is lower. */
  readonly limit?: number
  /** The highest limit that a client may ask for. Default 100, or `limit` if that is higher. */
  readonly max?: number
  /** Other names than `offset` and `limit`, such as `{ page: 'page', limit: 'per_page' }`. */
  readonly names?: Names
}

/** The two parameters of a selector, with the defaults filled in. */
export function wireNames({ offset, page, limit = 'limit' }: PageNames = {}): { start: string; limit: string } {
  const start = page ?? offset ?? 'offset'
  if (page !== undefined && offset !== undefined) throw new TypeError('Name either an offset or a page, not both.')
  if (!start || !limit || start === limit) throw new TypeError('The two parameters of a page need two names.')
  return { start, limit }
}

/** The names that each page was asked for by, so that its links cannot be written under others by mistake. */
export const namesOfPages = /* @__PURE__ */ shared('pages', () => new WeakMap<Page, PageNames>())

const wholeFrom = (least: number) => v.pipe(v.number(), v.integer(), v.minValue(least))

/** The schema of a page's limit, and the highest limit that it takes. */
export function limitOf(
  caller: string,
  options: Omit<SelectorOptions, 'names'>,
): { Limit: v.GenericSchema<unknown, number>; max: number } {
  const { max = Math.max(100, options.limit ?? 0), limit = Math.min(25, max) } = options
  if (!Number.isInteger(limit) || limit < 0 || limit > max) {
    throw new RangeError(`${caller}() needs a limit that is a whole number from 0 to its max, ${max}.`)
  }
  return {
    Limit: v.optional(v.pipe(wholeFrom(0), v.maxValue(max), v.description('The most items to return.')), limit),
    max,
  }
}

/** The highest page whose offset is still an exact number. */
const lastPage = (max: number): number => Math.floor(Number.MAX_SAFE_INTEGER / Math.min(Math.max(max, 1), 2 ** 32))

/**
 * Reads `?offset=` and `?limit=`, or the same under other names.
 *
 * @example
 * selector({ limit: 25, max: 100 })
 * selector({ names: { page: 'page', limit: 'per_page' } }) // ?page=3&per_page=10 gives { offset: 20, limit: 10 }
 */
export function selector<const Names extends PageNames = Record<never, never>>(
  options: SelectorOptions<Names> = {},
): Parameter<
  Page,
  {
    query: {
      [K in
        | (Names extends { page: infer Name extends string } | { offset: infer Name extends string } ? Name : 'offset')
        | (Names extends { limit: infer Name extends string } ? Name : 'limit')]?: number
    }
  }
> {
  const { names } = options
  const { Limit, max } = limitOf('selector', options)
  const wire = wireNames(names)
  const isNumbered = names?.page !== undefined
  const Sent = v.object({
    [wire.start]: isNumbered
      ? v.optional(v.pipe(wholeFrom(1), v.maxValue(lastPage(max)), v.description('The page, counted from 1.')), 1)
      : v.optional(v.pipe(wholeFrom(0), v.description('How many items to skip.')), 0),
    [wire.limit]: Limit,
  })

  function toPage(sent: Record<string, number>): Page {
    const [start, limit] = [sent[wire.start], sent[wire.limit]] as [number, number]
    const page = { offset: isNumbered ? (start - 1) * limit : start, limit }
    namesOfPages.set(page, names as PageNames)
    return page
  }
  return query(names ? v.pipe(Sent, v.transform(toPage)) : Sent) as Parameter<Page, never>
}

import type { RouteParams } from './route.js'
import { pathSegments } from './url.js'

/** Path parameters as a router gives them, in the order of its pattern. An array is a catch-all. */
export type Params = { readonly [name: string]: string | readonly string[] | undefined }

/** Each match stands for one byte: an escape, or any other character. */
const BYTE = /%[\da-f]{2}|./gi
/** The same, however many times the byte was escaped. */
const DEEP_BYTE = /%(?:25)*[\da-f]{2}|./gi

const byteOf = (unit: string): string =>
  unit.length === 1 ? unit : String.fromCharCode(Number.parseInt(unit.slice(-2), 16))

/** Finds each value in the path, after the one before it if it can, and gives its text as it was sent. */
function finder(url: string, unit: RegExp): (value: string) => string | undefined {
  const units = `/${pathSegments(url).join('/')}/`.match(unit) as string[]
  const path = units.map(byteOf).join('')
  let from = 0
  // Some routers list their parameters in another order than the path has them.
  const search = (text: string): number => path.indexOf(text, path.includes(text, from) ? from : 0)
  return (value) => {
    const wanted = encodeURIComponent(value).replace(unit, byteOf)
    // Whole segments come first, so that a short value is not found inside a longer word.
    const start = search(`/${wanted}/`) + 1 || search(wanted)
    if (start < 0) return undefined
    from = start + wanted.length
    return units.slice(start, from).join('')
  }
}

/**
 * The raw segments behind a router's parameters, in which `a,b` and `a%2Cb` already look alike. A value
 * that is not in the URL, as after a rewrite, stands as the router gave it.
 */
export function hostParams(
  url: string,
  params: Params,
  isDecoded: boolean,
  isCatchAll?: (name: string) => boolean | undefined,
): RouteParams {
  const find = finder(url, isDecoded ? BYTE : DEEP_BYTE)

  function segmentsOf(value: Params[string], isSpread: boolean): string[] {
    const text = typeof value === 'object' ? value.join('/') : value
    if (!text) return []
    const given = typeof value === 'object' ? value : isSpread ? text.split('/') : [text]
    return find(text)?.split('/') ?? given.map((each) => (isDecoded ? encodeURIComponent(each) : each))
  }

  // An object lists numbers before names, but a router numbers its catch-alls, which tend to come last.
  const isNumbered = ([name]: [string, unknown]): number => Number(/^\d+$/.test(name))
  const entries = Object.entries(params).sort((a, b) => isNumbered(a) - isNumbered(b))

  return new Map(
    entries.map(([name, value]) => {
      const isSpread = typeof value === 'object' || name === '*' || Boolean(isCatchAll?.(name))
      return [name, Object.assign(segmentsOf(value, isSpread), { isCatchAll: isSpread })]
    }),
  )
}

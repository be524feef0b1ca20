import type { Context } from 'hono'
import { routePath } from 'hono/route'
import { getPath, tryDecode } from 'hono/utils/url'
import { parameterName, type RouteParams, splitPattern } from '../../../src/sources/route.js'
import { pathSegments, withoutMatrix } from '../../../src/sources/url.js'

interface Segment {
  readonly name: string | undefined
  /** Only a parameter with a regex can take several segments. */
  readonly spans: boolean
  /** Nested apps can use one name twice, and which of the two counts is up to Hono's router. */
  readonly isRepeated: boolean
}

/** An app has as many patterns as routes. */
const segmentsByPattern = new Map<string, Segment[]>()

function segmentsOf(pattern: string): Segment[] {
  const texts = splitPattern(pattern)
  const names = texts.map(parameterName)
  const segments = names.map((name, at) => ({
    name,
    spans: texts[at]?.includes('{') ?? false,
    isRepeated: names.indexOf(name) !== names.lastIndexOf(name),
  }))
  segmentsByPattern.set(pattern, segments)
  return segments
}

/** Whether Hono's own decoding makes `routed` of `raw`, with or without the matrix part. */
function leadsTo(raw: string | undefined, routed: string): boolean {
  return (
    raw === routed ||
    (!!raw && getPath({ url: `http://h/${withoutMatrix(raw)}` } as Request) === `/${withoutMatrix(routed)}`)
  )
}

/** Finds the raw segments behind Hono's parameters, in which `a%2Cb` and `a,b` already look alike. */
export function rawParams(c: Context, routeIndex: number): RouteParams {
  const { req } = c
  const pattern = routePath(c, routeIndex)
  const sent = pathSegments(req.url)
  const routed = req.path.slice(1).split('/')
  const params = new Map<string, string[]>()
  // `param` reads the handler that Hono is at, which may be a later one by now.
  const current = req.routeIndex
  if (current !== routeIndex && !(Reflect.set(req, 'routeIndex', routeIndex) && routePath(c) === pattern))
    throw new Error('Read path parameters before next().')
  let at = 0
  for (const { name, spans, isRepeated } of segmentsByPattern.get(pattern) ?? segmentsOf(pattern)) {
    const value = name === undefined ? '' : req.param(name)
    const from = at
    const taken: string[] = []
    // A value that spans segments has a slash between each two, and one for each `%2F`.
    for (let left = value === undefined ? 0 : spans ? value.split('/').length : 1; left > 0; at++) {
      const text = routed[at] ?? ''
      // A custom `getPath` may add or drop segments at either end. Where it changed one, its text stands.
      taken.push([sent[at + sent.length - routed.length], sent[at]].find((raw) => leadsTo(raw, text)) ?? text)
      left -= text.split(/%2f/i).length
    }
    if (name === undefined) continue
    if (!isRepeated || tryDecode(routed.slice(from, at).join('/'), decodeURIComponent) === value)
      params.set(name, taken)
    else if (!params.has(name)) params.set(name, value?.split('/').map(encodeURIComponent) ?? [])
  }
  if (current !== routeIndex) req.routeIndex = current
  // Under `matrixPath`, Hono has routed the request without the semicolons that were sent.
  return Object.assign(params, { dropsMatrix: !req.path.includes(';') })
}

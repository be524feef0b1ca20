import type { Context } from 'hono'
import { routePath } from 'hono/route'
import { parameterName, type RouteParams, splitPattern } from '../../src/sources/route.js'
import { pathSegments } from '../../src/sources/url.js'

/** The parameter name, if any, of each step of a pattern. An app has as many patterns as routes. */
const namesByPattern = new Map<string, (string | undefined)[]>()

function namesOf(pattern: string): (string | undefined)[] {
  const names = namesByPattern.get(pattern) ?? splitPattern(pattern).map(parameterName)
  namesByPattern.set(pattern, names)
  return names
}

const depthOf = (segments: string[]): number => segments.length - (segments.at(-1) === '' ? 1 : 0)

/** Finds the raw segments behind Hono's parameters, in which `a%2Cb` and `a,b` already look alike. */
export function rawParams(c: Context, routeIndex: number): RouteParams {
  const segments = pathSegments(c.req.url)
  const params = new Map<string, string[]>()
  // A custom `getPath` may add steps in front, such as the host, or take some away.
  let at = depthOf(segments) - depthOf(c.req.path.slice(1).split('/'))
  const current = c.req.routeIndex
  c.req.routeIndex = routeIndex
  for (const name of namesOf(routePath(c))) {
    const value = name === undefined ? '' : c.req.param(name)
    const taken: string[] = []
    // A parameter with a regex can span segments. Its value has a slash between each two, and for each `%2F`.
    for (let left = value === undefined ? 0 : value.split('/').length; left > 0; at++) {
      const segment = segments[at] ?? encodeURIComponent(value ?? '')
      taken.push(segment)
      left -= segment.split(/%2f/i).length
    }
    if (name !== undefined) params.set(name, taken)
  }
  c.req.routeIndex = current
  return params
}

/// <reference path="./peer.d.ts" />
import { err } from 'neverthrow'
import { headers } from 'next/headers.js'
import { notFound, redirect } from 'next/navigation.js'
import { NextRequest } from 'next/server.js'
import type { Spec, Unwrapped, Values } from '../../../src/index.js'
import { adapter, type Complete, type Params } from '../adapter/index.js'
import { partsOf, type Reads } from '../adapter/reads.js'
import { responseEnd, waitUntil } from './after.js'
import { redirectOf } from './redirect.js'
import type { RouteArgs } from './route.js'

/** What Next renders a page with. */
export interface PageProps {
  readonly params: Promise<Params>
  readonly searchParams: Promise<Params>
}

/** Next renders a page for each request once its query or headers are awaited, so only what is read is asked for. */
async function requestOf({ searchParams }: Partial<PageProps>, reads: Reads): Promise<NextRequest> {
  if (reads.query && !searchParams) throw new TypeError('The spec reads the query, which Next gives to no layout.')
  const given = reads.query || reads.more ? Object.entries((await searchParams) ?? {}) : []
  const pairs = given.flatMap(([name, values = []]) => [values].flat().map((value) => [name, value]))
  const url = `http://localhost/?${new URLSearchParams(pairs)}`
  return new NextRequest(url, { headers: reads.more ? [...(await headers())] : [] })
}

/** Unlike a route, a page gets its parameters escaped. Text that Next cannot have escaped is escaped here. */
const escaped = (text: string): string => (/^([\w.!~*'()-]|%[\dA-F]{2})*$/.test(text) ? text : encodeURIComponent(text))

async function paramsOf(...[, { params }]: RouteArgs): Promise<Params> {
  const entries = Object.entries((await params) ?? {})
  return Object.fromEntries(
    entries.map(([name, value]) => [name, typeof value === 'string' ? escaped(value) : value?.map(escaped)]),
  )
}

const bind = /* @__PURE__ */ adapter<[NextRequest, RouteArgs[1]], unknown, never>({
  request: (request) => request,
  params: paramsOf,
  decodesParams: false,
  rewritesQuery: true,
  redirect: redirectOf,
  // The components inside a page are rendered after it has returned, and may still use what it was lent.
  sent: responseEnd,
  waitUntil,
  refuse({ location, problem }): never {
    if (location) redirect(location)
    const isBadPath = problem.status === 400 && problem.errors?.some((issue) => issue.in === 'path')
    if (problem.status === 404 || isBadPath) notFound()
    throw new Error(`The page was refused with ${problem.status}. ${problem.detail ?? problem.title}`, {
      cause: problem,
    })
  },
})

/**
 * Makes a server component, whose `query` reads `searchParams` and whose `path` reads `params`. A 404 or a bad path is
 * `notFound()`, a redirect is `redirect()`, and any other problem goes to the error boundary.
 *
 * @example
 * export default page({ q: query('q', v.optional(v.string(), '')) }, ({ q }) => <Results q={q} />)
 */
export function page<S extends Spec, A, Props extends { readonly params: Promise<Params> } = PageProps>(
  spec: Complete<S>,
  fn: (values: Values<S>, props: Props) => A,
): (props: Props) => Promise<Exclude<Unwrapped<A>, Response>> {
  const reads = partsOf(spec)
  const run = bind(spec, async (values, _request, props) => {
    const result = await fn(values, props as Props)
    // React cannot render a response, so it counts as a refusal.
    return result instanceof Response ? err(result) : result
  })
  return async (props) => run(await requestOf(props, reads), props) as never
}

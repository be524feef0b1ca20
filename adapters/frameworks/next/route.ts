/// <reference path="./peer.d.ts" />
import { NextRequest } from 'next/server.js'
import { adapter, type Context, context as contextOf, type Params, type Route } from '../adapter/index.js'
import { waitUntil } from './after.js'
import { redirectOf } from './redirect.js'

/** What Next calls a route handler with. */
export type RouteArgs = [request: NextRequest, context: { params: Promise<Params> }]

/**
 * Under `force-static` Next hides the request behind a proxy, on which newer Nodes refuse `method` and `signal`.
 * Such a request has nothing in it but its path.
 */
function usable(request: NextRequest): Request {
  try {
    void request.signal
    return request
  } catch {
    return new NextRequest(request.url)
  }
}

/**
 * Makes a route handler.
 *
 * @example
 * export const GET = route({ id: path('id', v.number()) }, ({ id }) => Response.json(orders.get(id)))
 */
export const route: Route<RouteArgs, Response> = /* @__PURE__ */ adapter<RouteArgs, Response>({
  request: usable,
  params: (_, context) => context?.params,
  // Reading `request.url` would stop Next from caching the route.
  pathname: (request) => request.nextUrl?.pathname ?? new URL(request.url).pathname,
  rewritesQuery: true,
  redirect: redirectOf,
  // Next answers anything but a `Response` with an error.
  status: () => 500,
  waitUntil,
})

/**
 * An extractor of what Next knows about the request. In an action it gets a `NextRequest` too.
 *
 * @example
 * const Theme = context((request) => request.cookies.get('theme')?.value)
 */
export const context: Context<RouteArgs> = contextOf

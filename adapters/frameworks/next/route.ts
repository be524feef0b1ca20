/// <reference path="./peer.d.ts" />
import { after, type NextRequest } from 'next/server.js'
import { adapter, type Context, context as contextOf, type Params, type Route } from '../adapter/index.js'

/** What Next calls a route handler with. */
export type RouteArgs = [request: NextRequest, context: { params: Promise<Params> }]

/** Next throws an error whose digest is `NEXT_REDIRECT;push;/location;303;`. */
export function redirectOf(thrown: unknown): { status: number; location: string } | undefined {
  const [, location, status] = /^NEXT_REDIRECT;\w+;(.*);(3\d\d);$/s.exec(Object(thrown).digest) ?? []
  return location === undefined ? undefined : { status: Number(status), location }
}

export function waitUntil(work: Promise<unknown>): void {
  try {
    after(work)
  } catch {
    // Outside Next's server, as in a unit test, there is nothing to keep alive.
  }
}

/**
 * Makes a route handler.
 *
 * @example
 * export const GET = route({ id: path('id', v.number()) }, ({ id }) => Response.json(orders.get(id)))
 */
export const route: Route<RouteArgs, Response> = /* @__PURE__ */ adapter<RouteArgs, Response>({
  request: (request) => request,
  params: (_, context) => context?.params,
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

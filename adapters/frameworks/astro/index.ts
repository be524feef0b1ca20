/// <reference path="./peer.d.ts" />
import type { APIContext } from 'astro'
import { adapter, type Context, context as contextOf, type Route } from '../adapter/index.js'

/**
 * Makes an endpoint. A redirect may be thrown, which Astro alone would answer with 500.
 *
 * @example
 * export const GET = route({ id: path('id', v.number()) }, ({ id }) => Response.json(orders.get(id)))
 */
export const route: Route<[APIContext], Response> = /* @__PURE__ */ adapter<[APIContext], Response>({
  request: (context) => context.request,
  params: (context) => context.params,
  // It leaves `%2F` and `%2C` alone, and decodes `%2525` twice.
  decodesParams: false,
  isCatchAll: (name, context) => context.routePattern.includes(`[...${name}]`),
  // Astro answers anything but a `Response` with an error.
  status: () => 500,
  // Cloudflare's adapter puts its context here.
  waitUntil: (work, context) => Object(context.locals).cfContext?.waitUntil?.(work),
})

/**
 * An extractor of Astro's context.
 *
 * @example
 * const Session = context(({ locals }) => locals.session)
 */
export const context: Context<[APIContext]> = contextOf

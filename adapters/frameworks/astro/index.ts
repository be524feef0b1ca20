/// <reference path="./peer.d.ts" />
import type { APIContext, AstroGlobal } from 'astro'
import type { Spec, Unwrapped, Values } from '../../../src/index.js'
import { adapter, type Complete, type Context, context as contextOf, type Route } from '../adapter/index.js'
import { addHeaders } from '../platforms/headers.js'
import { keepWorkerAlive, loadingWorkers } from '../platforms/workers.js'

/** Only a page takes data, so a function that returns any makes a handler that must be given `Astro`. */
type PageRoute = <S extends Spec, A, Own extends [APIContext] = [APIContext]>(
  spec: Complete<S>,
  fn: (values: Values<S>, ...args: Own) => A,
) => (astro: AstroGlobal & Own[0]) => Promise<Unwrapped<A> | Response>

/** Only a page has a response before it answers. */
const pageResponse = (context: APIContext): AstroGlobal['response'] | undefined => (context as AstroGlobal).response

const bind = /* @__PURE__ */ adapter<[APIContext]>({
  request: (context) => context.request,
  params: (context) => context.params,
  // It leaves `%2F` and `%2C` alone, and decodes `%2525` twice.
  decodesParams: false,
  isCatchAll: (name, context) => context.routePattern?.includes(`[...${name}]`),
  status(_, context) {
    const response = pageResponse(context)
    // Astro answers an endpoint's data with an error.
    return response ? response.status : 500
  },
  setHeaders(headers, context) {
    const response = pageResponse(context)
    if (response) addHeaders(response.headers, headers)
  },
  waitUntil: (work, context) => keepWorkerAlive(work, Object(context.locals).cfContext),
})

/**
 * Makes an endpoint, or a function for a page to call with `Astro`. A redirect may be thrown, which Astro alone would
 * answer with 500.
 *
 * @example
 * export const GET = route({ id: path('id', v.number()) }, ({ id }) => Response.json(orders.get(id)))
 */
export const route: Route<[APIContext], Response> & PageRoute = /* @__PURE__ */ loadingWorkers(bind) as never

/**
 * An extractor of Astro's context.
 *
 * @example
 * const Session = context(({ locals }) => locals.session)
 */
export const context: Context<[APIContext]> = contextOf

/// <reference path="./peer.d.ts" />
import type { ActionFailure, RequestEvent, ServerLoadEvent } from '@sveltejs/kit'
import { error, fail, isActionFailure, isRedirect, redirect } from '@sveltejs/kit'
import type { AdapterOptions, Context, Refusal, RefusedForm, Route } from '../adapter/index.js'
import { adapter, context as contextOf } from '../adapter/index.js'

const common: AdapterOptions<[RequestEvent], never> = {
  request: (event) => event.request,
  params: (event) => event.params,
  isCatchAll: (name, event) => event.route.id?.split(/[[\]=]/).includes(`...${name}`),
  // `event.url` lacks what a data request adds, and reading it makes a `load` run again when it changes.
  query: (event) => event.url.search,
  redirect: (thrown) => (isRedirect(thrown) ? thrown : undefined),
  waitUntil(work, event) {
    // Cloudflare's adapter gives `ctx`, and others `context`.
    const platform = Object(event.platform)
    ;(platform.ctx ?? platform.context)?.waitUntil?.(work)
  },
}

/** A page has no `Response`, so the redirect and the headers of a refusal go through SvelteKit. */
function carry({ response, location }: Refusal, event: RequestEvent): void {
  for (const [name, value] of response.headers) {
    try {
      if (!/^(content-|location$)/.test(name)) event.setHeaders({ [name]: value })
    } catch {
      // SvelteKit takes no cookie here, and no header that another `load` has set.
    }
  }
  if (location) redirect(response.status, location)
}

/**
 * Makes an endpoint for a `+server.ts`.
 *
 * @example
 * export const GET = route({ id: path('id', v.number()) }, ({ id }) => json(orders.get(id)))
 */
export const route: Route<[RequestEvent], Response> = /* @__PURE__ */ adapter<[RequestEvent], Response>({
  ...common,
  // SvelteKit answers anything but a `Response` with an error.
  status: () => 500,
})

/** Makes a server `load`. A problem is thrown with `error()`, so `page.error` has its members and a `message`. */
export const load: Route<[ServerLoadEvent], unknown, never> = /* @__PURE__ */ adapter<
  [ServerLoadEvent],
  unknown,
  never
>({
  ...common,
  // The client's router writes the query anew when it asks for a page's data.
  rewritesQuery: true,
  refuse(refusal, event) {
    carry(refusal, event)
    const { problem } = refusal
    return error(problem.status, { ...problem, message: problem.detail ?? problem.title })
  },
})

/** Makes a form action. A problem is returned with `fail()`, in the shape of a failed `submission`. */
export const action: Route<[RequestEvent], unknown, ActionFailure<RefusedForm>> = /* @__PURE__ */ adapter({
  ...common,
  // The action's name stands in the query, as `?/save`.
  query: (event: RequestEvent) => event.url.search.replace(/(?<=[?&])(\/|%2F)[^&]*&?/i, ''),
  status: (result) => (isActionFailure(result) ? result.status : 200),
  refuse(refusal, event) {
    carry(refusal, event)
    return fail(refusal.problem.status, refusal.form)
  },
})

/**
 * An extractor of SvelteKit's event.
 *
 * @example
 * const Session = context((event) => event.locals.session)
 */
export const context: Context<[RequestEvent]> = contextOf

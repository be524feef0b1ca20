/// <reference path="./peer.d.ts" />
import type { ActionFailure, RequestEvent, ServerLoadEvent } from '@sveltejs/kit'
import * as kit from '@sveltejs/kit'
import type { Spec, Unwrapped, Values } from '../../../src/index.js'
import { type Complete, type Context, context as contextOf, type RefusedForm, type Route } from '../adapter/index.js'
import { kitAdapter } from './host.js'
import { failForm, throwError } from './refusals.js'

/**
 * Makes an endpoint for a `+server.ts`.
 *
 * @example
 * export const GET = route({ id: path('id', v.number()) }, ({ id }) => json(orders.get(id)))
 */
export const route: Route<[RequestEvent], Response> = /* @__PURE__ */ kitAdapter<RequestEvent, Response, Response>({
  // SvelteKit answers anything but a `Response` with an error.
  status: () => 500,
})

/** `load`. A function that takes no event makes a handler for any, such as that of a remote function. */
type Load = <S extends Spec, A, Own extends [ServerLoadEvent] = [ServerLoadEvent], Fn = unknown>(
  spec: Complete<S>,
  fn: Fn & ((values: Values<S>, ...args: Own) => A),
) => (...args: Fn extends (values: never) => unknown ? [RequestEvent] : Own) => Promise<Unwrapped<A>>

/**
 * Makes a server `load`, or the body of a remote function. A problem is thrown with `error()`, so `page.error` has its
 * members and a `message`.
 *
 * @example
 * export const load = bind.load({ id: path('id', v.number()) }, ({ id }) => ({ order: orders.get(id) }))
 */
export const load: Load = /* @__PURE__ */ kitAdapter<RequestEvent, unknown, never>({
  // The client's router writes the query anew when it asks for a page's data.
  rewritesQuery: true,
  refuse: throwError,
}) as Load

/** `isActionFailure` is missing in the early versions of 2. */
const isFailure = (result: unknown): result is ActionFailure<unknown> => result instanceof kit.fail(400).constructor

/**
 * Makes a form action. A problem is returned with `fail()`, in the shape of a failed `submission`.
 *
 * @example
 * export const actions = { default: action({ form: submission(Order) }, ({ form }) => (form.ok ? {} : fail(400, form))) }
 */
export const action: Route<[RequestEvent], unknown, ActionFailure<RefusedForm>> = /* @__PURE__ */ kitAdapter({
  // The action's name stands in the query, as `?/save`.
  query: (event) => event.url.search.replace(/(?<=[?&])(\/|%2F)[^&]*&?/i, ''),
  status: (result) => (isFailure(result) ? result.status : 200),
  refuse: failForm,
})

/**
 * An extractor of SvelteKit's event.
 *
 * @example
 * const Session = context((event) => event.locals.session)
 */
export const context: Context<[RequestEvent]> = contextOf

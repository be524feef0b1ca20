/// <reference path="./peer.d.ts" />
import { type ActionFunctionArgs, data, type LoaderFunctionArgs } from 'react-router'
import { adapter, type Context, context as contextOf, type Route } from '../adapter/index.js'

/**
 * Makes a loader. A problem is thrown for the error boundary, whose `error.data` has its members.
 *
 * @example
 * export const loader = bind.loader({ id: path('id', v.number()) }, ({ id }) => ({ order: orders.get(id) }))
 */
export const loader: Route<[LoaderFunctionArgs], unknown, never> = /* @__PURE__ */ adapter({
  request: (args: LoaderFunctionArgs) => args.request,
  params: (args) => args.params,
  // It turns `%252F` into a slash.
  decodesParams: false,
  rewritesQuery: true,
  status: (result) => (Object(result).type === 'DataWithResponseInit' ? Object(result).init?.status : 200),
  // Cloudflare's template puts its context here.
  waitUntil: (work, args) => Object(args.context).cloudflare?.ctx?.waitUntil?.(work),
  refuse({ response, problem }): never {
    // React Router would hand the boundary a problem's response as text.
    const isProblem = response.headers.get('content-type') === 'application/problem+json'
    throw isProblem ? data(problem, { status: response.status, headers: response.headers }) : response
  },
})

/** Makes an action. Problems are thrown as in a loader, so read a form that is shown again with `submission`. */
export const action: Route<[ActionFunctionArgs], unknown, never> = loader

/**
 * An extractor of a loader's or action's arguments.
 *
 * @example
 * const Session = context((args) => args.context.get(sessionContext))
 */
export const context: Context<[LoaderFunctionArgs]> = contextOf

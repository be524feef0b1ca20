/// <reference path="./peer.d.ts" />
import type { ActionFunctionArgs, LoaderFunctionArgs } from 'react-router'
import * as router from 'react-router'
import { adapter, type Context, context as contextOf, type Route } from '../adapter/index.js'
import { requiring } from '../adapter/version.js'
import { keepWorkerAlive, loadingWorkers } from '../platforms/workers.js'
import { dataWith, isDataAsKnown, statusOf } from './data.js'

/** The `scope.headers` of each call, which can reach React Router only in its result. */
const headersOf = /* @__PURE__ */ new WeakMap<LoaderFunctionArgs, Headers>()

/** The request of a client's navigation has `.data` in its path and `_routes` in its query. Early versions have no `url`. */
const urlOf = ({ url, request }: LoaderFunctionArgs): URL => url ?? new URL(request.url)

const bind: Route<[LoaderFunctionArgs], unknown, never> = /* @__PURE__ */ adapter({
  request: (args: LoaderFunctionArgs) => args.request,
  params: (args) => args.params,
  // It turns `%252F` into a slash.
  decodesParams: false,
  pathname: (args) => urlOf(args).pathname,
  query: (args) => urlOf(args).search,
  rewritesQuery: true,
  status: statusOf,
  setHeaders: (headers, args) => headersOf.set(args, headers),
  // Cloudflare's template puts its context here.
  waitUntil: (work, args) => keepWorkerAlive(work, Object(args.context).cloudflare?.ctx),
  refuse({ response, problem }): never {
    // React Router would hand the boundary a problem's response as text.
    const isProblem = response.headers.get('content-type') === 'application/problem+json'
    throw isProblem ? router.data(problem, { status: response.status, headers: response.headers }) : response
  },
})

function route(spec: never, fn: never): (args: LoaderFunctionArgs) => Promise<unknown> {
  const run = bind(spec, fn)
  async function handle(args: LoaderFunctionArgs): Promise<unknown> {
    const result = await run(args)
    const headers = headersOf.get(args)
    return headers ? dataWith(result, headers) : result
  }
  // This copies the declaration, which `openapi` reads.
  return Object.assign(handle, run)
}

/**
 * Makes a loader. A problem is thrown for the error boundary, whose `error.data` has its members.
 *
 * @example
 * export const loader = bind.loader({ id: path('id', v.number()) }, ({ id }) => ({ order: orders.get(id) }))
 */
export const loader: Route<[LoaderFunctionArgs], unknown, never> = /* @__PURE__ */ requiring(
  'React Router 7 or 8',
  isDataAsKnown,
  /* @__PURE__ */ loadingWorkers(route) as typeof bind,
)

/** Makes an action. Problems are thrown as in a loader, so read a form that is shown again with `submission`. */
export const action: Route<[ActionFunctionArgs], unknown, never> = loader

/**
 * An extractor of a loader's or action's arguments.
 *
 * @example
 * const Session = context((args) => args.context.get(sessionContext))
 */
export const context: Context<[LoaderFunctionArgs]> = contextOf

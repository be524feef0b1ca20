/// <reference path="./peer.d.ts" />
import { type H3Event, onDispose } from 'h3'
import { adapter, type Context, context as contextOf, type Route } from '../adapter/index.js'

/** h3's own responses and errors have a status. Data that merely has such a member is sent with 200. */
function statusOf(result: unknown, event: H3Event): number | undefined {
  if (result instanceof Error) return Object(result).status ?? 500
  return (Object(result)[Symbol.for('h3.HTTPResponse')] && Object(result).status) || event.res.status
}

/**
 * Makes an event handler, which may return all that h3 takes.
 *
 * @example
 * app.get('/orders/:id', route({ id: path('id', v.number()) }, ({ id }) => orders.get(id)))
 */
export const route: Route<[H3Event]> = /* @__PURE__ */ adapter<[H3Event]>({
  request: (event) => event.req,
  params: (event) => event.context.params,
  decodesParams: false,
  isCatchAll(name, event) {
    const steps = event.context.matchedRoute?.route?.split('/') ?? []
    return [name === '_' ? '**' : `**:${name}`, `:${name}+`, `:${name}*`].some((step) => steps.includes(step))
  },
  status: statusOf,
  sent: (event) => new Promise((resolve) => onDispose(event, resolve)),
  waitUntil: (work, event) => event.waitUntil(work),
})

/**
 * An extractor of h3's event.
 *
 * @example
 * const Session = context((event) => event.context.session)
 */
export const context: Context<[H3Event]> = contextOf

import type { H3Event } from 'h3'
import { adapter, type Route } from '../adapter/index.js'
import { addHeaders } from '../platforms/headers.js'
import { installed } from './installed.js'

type OnDispose = (event: H3Event, run: (reason?: unknown) => void) => void

/** h3's own responses and errors have a status. Data that merely has such a member is sent with 200. */
function statusOf(result: unknown, event: H3Event): number | undefined {
  if (result instanceof Error) return Object(result).status ?? 500
  const HTTPResponse = installed<new () => { status?: number }>('HTTPResponse')
  return (result instanceof HTTPResponse && result.status) || event.res.status
}

/** `route` for h3 2, whose event has a `Request`. */
export const route: Route<[H3Event]> = /* @__PURE__ */ adapter<[H3Event]>({
  request: (event) => event.req,
  params: (event) => event.context.params,
  decodesParams: false,
  isCatchAll(name, event) {
    const steps = event.context.matchedRoute?.route?.split('/') ?? []
    return [name === '_' ? '**' : `**:${name}`, `:${name}+`, `:${name}*`].some((step) => steps.includes(step))
  },
  status: statusOf,
  sent: (event) => new Promise((resolve) => installed<OnDispose>('onDispose')(event, resolve)),
  setHeaders(headers, { res }) {
    addHeaders(res.headers, headers)
    addHeaders(res.errHeaders, headers)
  },
  waitUntil: (work, event) => event.waitUntil(work),
})

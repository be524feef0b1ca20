import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Spec } from '../../../src/index.js'
import { adapter } from '../adapter/index.js'
import { arrived, bodyOf, onClose, requestOf, setHeaders } from '../platforms/node.js'
import { installed } from './installed.js'
import { deferred, paced } from './v1-streams.js'

/** The little of h3 1's event that is used here. Nitro adds `waitUntil`. */
interface Event {
  readonly node: { readonly req: IncomingMessage; readonly res: ServerResponse }
  readonly method: string
  readonly headers: Headers
  readonly context: { params?: Record<string, string>; matchedRoute?: { path?: string } }
  web?: { request?: Request }
  waitUntil?(work: Promise<unknown>): void
}

/** h3's own `toWebRequest` starts to read at once, and holds all of an upload in memory however slowly it is taken. */
function toRequest(event: Event): Request {
  if (event.web?.request) return event.web.request
  const { req, res } = event.node

  function open(): ReadableStream<Uint8Array> | undefined {
    const isUntouched = req.readableFlowing === null && !('body' in req || 'rawBody' in req)
    if (!isUntouched) return installed<(event: Event) => ReadableStream | undefined>('getRequestWebStream')(event)
    // A later route shares the body through this. h3's `readBody` would otherwise wait for it for ever.
    event.web = { request }
    return bodyOf(req, res)
  }
  const url = installed<(event: Event) => URL>('getRequestURL')(event)
  const request = requestOf(url, { method: event.method, headers: event.headers, body: deferred(open) }, res)
  // Nitro imitates a message for its own calls, and on other runtimes. Nothing holds such a body to its length.
  return res.socket ? arrived(request, req, res) : request
}

const bind = /* @__PURE__ */ adapter<[Event]>({
  request: toRequest,
  params: (event) => event.context.params,
  decodesParams: false,
  isCatchAll: (name, { context }) => context.matchedRoute?.path?.endsWith(name === '_' ? '/**' : `/**:${name}`),
  status: (result, { node }) => (result instanceof Error ? (Object(result).statusCode ?? 500) : node.res.statusCode),
  // An imitated response does not always close.
  sent: ({ node: { res } }) => new Promise<void>((resolve) => (res.socket ? onClose(res, resolve) : resolve())),
  setHeaders: (headers, { node }) => setHeaders(headers, node.res),
  waitUntil: (work, event) => event.waitUntil?.(work),
})

/** `route` for h3 1, whose event has Node's request and response. */
export function route(spec: Spec, fn: (values: unknown, event: Event) => unknown): (event: Event) => Promise<unknown> {
  const run = bind(spec as never, async (values, event) => {
    const result = await fn(values, event)
    return result instanceof ReadableStream ? new Response(result, { status: event.node.res.statusCode }) : result
  })

  async function handle(event: Event): Promise<unknown> {
    const result = await run(event)
    const { res } = event.node
    return result instanceof Response && result.body && res.socket
      ? new Response(paced(result.body, res), result)
      : result
  }
  // This copies the declaration, which `openapi` reads.
  return Object.assign(handle, run)
}

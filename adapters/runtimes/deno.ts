import { problem, toResponse } from '../../src/problems/problem.js'
import { type App, answerBug } from './server/app.js'
import { type ClientAddress, clientAddressOf } from './server/client-address.js'
import { type ServeOptions as CommonOptions, type Listen, type Server, start } from './server/lifecycle.js'
import { Pending } from './server/pending.js'

export type { App } from './server/app.js'
export type { ClientAddress, ClientAddressOptions } from './server/client-address.js'
export type { Server } from './server/lifecycle.js'

// As much of Deno as is used here, so that nobody needs its type package.
interface Info {
  readonly completed: Promise<void>
  readonly remoteAddr?: { readonly hostname?: string }
}
declare const Deno: {
  serve(
    options: object,
    fetch: (request: Request, info: Info) => unknown,
  ): { readonly addr: { readonly port: number }; shutdown(): Promise<void> }
}

/** Options of `serve`. Those that reqbind does not use go to `Deno.serve` as they are. */
export interface ServeOptions extends CommonOptions {
  /** The certificate chain, as PEM text. With it and `key`, the server speaks HTTPS. */
  readonly cert?: string | undefined
  /** The private key, as PEM text. */
  readonly key?: string | undefined
  /** The same two, written as on the other runtimes. */
  readonly tls?: { readonly key: string; readonly cert: string } | undefined
  /** Lets several processes share the port. */
  readonly reusePort?: boolean | undefined
  readonly tcpBacklog?: number | undefined
}

const closingAnswer = (): Response =>
  toResponse(problem(503, 'The server is shutting down.', { headers: { 'retry-after': '1', connection: 'close' } }))

/**
 * Once Deno's own `shutdown` has begun, its connections can no longer be cut. So that waits until
 * the responses under way have ended, and new requests are turned away meanwhile.
 */
const listen: Listen<ServeOptions> = (fetch, { tls, ...own }) => {
  const responses = new Pending()
  const stop = new AbortController()
  let state: 'open' | 'draining' | 'stopped' = 'open'
  // Without `onListen`, Deno prints the address.
  const options = { onError: answerBug, onListen: () => {}, ...own, ...tls, signal: stop.signal }
  const server = Deno.serve(options, (request, info) => {
    if (state !== 'open') return closingAnswer()
    responses.add(info.completed)
    return fetch(request, info)
  })

  function stopOnce(how: () => unknown): unknown {
    if (state === 'stopped') return undefined
    state = 'stopped'
    return how()
  }

  function drain(): Promise<unknown> {
    state = 'draining'
    return responses.idle().then(() => stopOnce(() => server.shutdown()))
  }
  return { port: server.addr.port, isSecure: Boolean(options.cert), drain, cut: () => stopOnce(() => stop.abort()) }
}

/**
 * Serves a fetch handler or a Hono app on Deno.
 *
 * @example
 * const server = await serve(app, { port: 3000 })
 * Deno.addSignalListener('SIGTERM', () => server.close())
 */
export function serve<Needs extends string = never>(app: App<Needs>, options: ServeOptions = {}): Promise<Server> {
  return start(listen, app, options)
}

/**
 * The client's IP address. It believes no forwarding header unless it is called with options.
 *
 * @example
 * handler({ ip: clientAddress }, ({ ip }) => Response.json({ ip }))
 * clientAddress({ hops: 1 }) // behind one proxy that writes X-Forwarded-For
 */
export const clientAddress: ClientAddress = /* @__PURE__ */ clientAddressOf(
  (_, info: Info | undefined) => info?.remoteAddr?.hostname,
)

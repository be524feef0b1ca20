import { adopt, chain } from '../../src/eventually.js'
import type { FetchHandler } from '../../src/index.js'
import { type App, answerBug, fetchOf } from './server/app.js'
import { type ClientAddress, clientAddressOf } from './server/client-address.js'
import { type ServeOptions as CommonOptions, type Listen, type Server, start } from './server/lifecycle.js'

export type { App } from './server/app.js'
export type { ClientAddress, ClientAddressOptions } from './server/client-address.js'
export type { Server } from './server/lifecycle.js'

// As much of Bun as is used here, so that nobody needs its type package.
interface BunServer {
  readonly port: number
  readonly url: URL
  stop(closeActiveConnections?: boolean): Promise<void>
  requestIP?(request: Request): { readonly address: string } | null
}
declare const Bun: { serve(options: object): BunServer }

type BunSocket = {
  readonly data: unknown
  send(message: string | ArrayBufferView | ArrayBuffer, compress?: boolean): number
  close(code?: number, reason?: string): void
  subscribe(topic: string): void
  unsubscribe(topic: string): void
  publish(topic: string, message: string | ArrayBufferView | ArrayBuffer, compress?: boolean): number
}

type SocketHandlers = {
  open?(socket: BunSocket): unknown
  message(socket: BunSocket, message: string | Uint8Array<ArrayBuffer>): unknown
  close?(socket: BunSocket, code: number, reason: string): unknown
}

/** Options of `serve`. Those that reqbind does not use go to `Bun.serve` as they are. */
export interface ServeOptions extends CommonOptions {
  /** The handlers of upgraded requests: your own, or `websocket` from `@hono/bun`. */
  readonly websocket?: SocketHandlers | object | undefined
  /** Such as `{ key, cert }`. */
  readonly tls?: object | undefined
  /** In bytes. The default is no cap, where Bun's own is 128 MiB, because each extractor has its own limit. */
  readonly maxRequestBodySize?: number | undefined
  /** In seconds. Default 255, the most that Bun takes. Its own 10 would cut off a slow handler or a quiet stream. */
  readonly idleTimeout?: number | undefined
  /** Lets several processes share the port. Default false. */
  readonly reusePort?: boolean | undefined
  readonly ipv6Only?: boolean | undefined
  /** Default false. */
  readonly development?: boolean | object | undefined
  /** Bun answers these itself, so `close` does not wait for their cleanups. */
  readonly routes?: object | undefined
}

const listen: Listen<ServeOptions> = (fetch, options) => {
  const {
    maxRequestBodySize = Number.MAX_SAFE_INTEGER,
    idleTimeout = 255,
    reusePort = false,
    development = false,
  } = options
  const server = Bun.serve({
    error: answerBug,
    ...options,
    maxRequestBodySize,
    idleTimeout,
    reusePort,
    development,
    fetch,
  })
  return {
    port: server.port,
    isSecure: server.url.protocol === 'https:',
    drain: () => server.stop(),
    cut: () => server.stop(true),
  }
}

/** A handler may return nothing once it has upgraded. Bun has then forgotten the address, and ignores any response. */
function upgrading(fetch: FetchHandler): FetchHandler {
  return (request, server, context) =>
    chain(adopt(fetch(request, server, context)), (response) =>
      !response && (server as BunServer).requestIP?.(request) === null ? new Response(null) : response,
    )
}

/**
 * Serves a fetch handler or a Hono app on Bun.
 *
 * @example
 * const server = await serve(app, { port: 3000 })
 * process.once('SIGTERM', () => server.close())
 */
export async function serve<Needs extends string = never>(
  app: App<Needs>,
  options: ServeOptions = {},
): Promise<Server> {
  return options.websocket
    ? start<never, ServeOptions>(listen, upgrading(fetchOf(app)), options)
    : start(listen, app, options)
}

/**
 * The client's IP address. It believes no forwarding header unless it is called with options.
 *
 * @example
 * handler({ ip: clientAddress }, ({ ip }) => Response.json({ ip }))
 * clientAddress({ hops: 1 }) // behind one proxy that writes X-Forwarded-For
 */
export const clientAddress: ClientAddress = /* @__PURE__ */ clientAddressOf(
  (request, env: (BunServer & { server?: BunServer }) | undefined) =>
    (env?.server ?? env)?.requestIP?.(request)?.address,
)

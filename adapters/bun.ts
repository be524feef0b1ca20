import { type App, answerBug } from './server/app.js'
import { type ClientAddress, clientAddressOf } from './server/client-address.js'
import { type Listen, type ServeOptions, type Server, start } from './server/lifecycle.js'

export type { ClientAddress, ClientAddressOptions } from './server/client-address.js'
export type { ServeOptions, Server } from './server/lifecycle.js'

// As much of Bun as is used here, so that nobody needs its type package.
interface BunServer {
  readonly port: number
  stop(closeActiveConnections?: boolean): Promise<void>
  requestIP?(request: Request): { readonly address: string } | null
}
declare const Bun: { serve(options: object): BunServer }

const listen: Listen = (fetch, address) => {
  const server = Bun.serve({
    ...address,
    fetch,
    error: answerBug,
    development: false,
    // Otherwise a second server could share the port without a word.
    reusePort: false,
    // Each extractor has its own limit, and answers with a problem. Bun's would end uploads at 128 MiB.
    maxRequestBodySize: Number.MAX_SAFE_INTEGER,
    // The most that Bun takes, in seconds. Its own 10 would cut off a slow handler or a quiet stream.
    idleTimeout: 255,
  })
  return { port: server.port, drain: () => server.stop(), cut: () => server.stop(true) }
}

/**
 * Serves a fetch handler or a Hono app on Bun.
 *
 * @example
 * const server = await serve(app, { port: 3000 })
 * process.once('SIGTERM', () => server.close())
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
  (request, env: (BunServer & { server?: BunServer }) | undefined) =>
    (env?.server ?? env)?.requestIP?.(request)?.address,
)

import { once, setMaxListeners } from 'node:events'
import { createServer, type Server as HttpServer } from 'node:http'
import { createServer as createSecureServer, type ServerOptions } from 'node:https'
import type { AddressInfo, Socket } from 'node:net'
import { createAdaptorServer } from '@hono/node-server'
import type { App } from '../server/app.js'
import { type ServeOptions as CommonOptions, type Listen, type Server, start } from '../server/lifecycle.js'
import type { Responder } from '../server/tracking.js'
import { listenerOf } from './listener.js'

/** Options of `serve`. Those that reqbind does not use go to Node's `createServer`: `key` and `cert` give HTTPS. */
export interface ServeOptions extends CommonOptions, ServerOptions {
  /** The options for HTTPS, written as on the other runtimes. */
  readonly tls?: ServerOptions | undefined
  /** For `upgradeWebSocket` of @hono/node-server: a `WebSocketServer` of the `ws` package, made with `noServer`. */
  readonly websocket?: { readonly server: object } | undefined
}

/** How often a closing server drops the keep-alive connections whose last request has ended. */
const SWEEP_MS = 20

/** Sends upgrades through the app. Gives the open sockets, which Node itself no longer keeps track of. */
function acceptUpgrades(server: HttpServer, fetch: Responder, websocket: object): Set<Socket> {
  const sockets = new Set<Socket>()
  // A second listener for 'upgrade' would make @hono/node-server leave refused upgrades unanswered.
  const noting: Responder = (request, env) => {
    const { socket } = (env as { incoming: { socket: Socket } }).incoming
    sockets.add(socket.once('close', () => sockets.delete(socket)))
    return fetch(request, env)
  }
  createAdaptorServer({ fetch: noting, websocket, createServer: () => server } as never)
  return sockets
}

const listen: Listen<ServeOptions> = async (fetch, { port, hostname, tls, websocket, ...own }, closing) => {
  // Any number of requests may listen to it, and Node would warn of a leak at the eleventh.
  setMaxListeners(0, closing)
  const options = { ...own, ...tls }
  const isSecure = Boolean(tls || options.cert || options.key || options.pfx || options.SNICallback)
  const listener = listenerOf(fetch, { closing })
  const server = isSecure ? createSecureServer(options, listener) : createServer(options, listener)
  const upgraded = websocket ? acceptUpgrades(server, fetch, websocket) : []
  await once(server.listen(port, hostname), 'listening')

  async function drain(): Promise<void> {
    const sweep = setInterval(() => server.closeIdleConnections(), SWEEP_MS).unref()
    await once(server.close(), 'close')
    clearInterval(sweep)
  }

  function cut(): void {
    server.closeAllConnections()
    for (const socket of upgraded) socket.destroy()
  }
  return { port: (server.address() as AddressInfo).port, isSecure, drain, cut }
}

/**
 * Serves a fetch handler or a Hono app on Node.
 *
 * @example
 * const server = await serve(app, { port: 3000 })
 * process.once('SIGTERM', () => server.close())
 */
export function serve<Needs extends string = never>(app: App<Needs>, options: ServeOptions = {}): Promise<Server> {
  return start(listen, app, options)
}

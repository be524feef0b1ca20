import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { App } from '../server/app.js'
import { type Listen, type ServeOptions, type Server, start } from '../server/lifecycle.js'
import { listenerOf } from './listener.js'

/** How often a closing server drops the keep-alive connections whose last request has ended. */
const SWEEP_MS = 20

const listen: Listen = async (fetch, { port, hostname }) => {
  const server = createServer(listenerOf(fetch))
  await once(server.listen(port, hostname), 'listening')

  async function drain(): Promise<void> {
    const sweep = setInterval(() => server.closeIdleConnections(), SWEEP_MS).unref()
    await once(server.close(), 'close')
    clearInterval(sweep)
  }
  return { port: (server.address() as AddressInfo).port, drain, cut: () => server.closeAllConnections() }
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

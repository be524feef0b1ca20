import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { type App, entryPoint } from '../server/app.js'
import { Background, cannotListen, DEFAULTS, type ServeOptions, type Server, urlOf } from '../server/lifecycle.js'

/** How often a closing server drops the keep-alive connections whose last request has ended. */
const SWEEP_MS = 20

/**
 * Serves a fetch handler or a Hono app on Node.
 *
 * @example
 * const server = await serve(app, { port: 3000 })
 * process.once('SIGTERM', () => server.close())
 */
export async function serve<Needs extends string = never>(
  app: App<Needs>,
  options: ServeOptions = {},
): Promise<Server> {
  const { port = DEFAULTS.port, hostname = DEFAULTS.hostname, graceMs = DEFAULTS.graceMs } = options
  const enter = entryPoint(app)
  const background = new Background()
  const server = createServer(
    getRequestListener((request, env) => enter(request, env, background.context()), { hostname }),
  )
  try {
    await once(server.listen(port, hostname), 'listening')
  } catch (error) {
    throw cannotListen(hostname, port, error)
  }

  async function drain(): Promise<void> {
    const sweep = setInterval(() => server.closeIdleConnections(), SWEEP_MS)
    await once(server.close(), 'close')
    clearInterval(sweep)
  }
  return {
    url: urlOf(hostname, (server.address() as AddressInfo).port),
    close: background.closer(graceMs, drain, () => server.closeAllConnections()),
  }
}

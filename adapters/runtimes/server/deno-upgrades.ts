import { type Platform, socketFor } from '../../../src/runtimes/platform.js'

declare const Deno: { upgradeWebSocket(request: Request, options?: unknown): { readonly socket: WebSocket } }

let sockets: WeakMap<Request, WebSocket> | undefined

function noteUpgrades(): void {
  const [noted, upgrade] = [(sockets = new WeakMap()), Deno.upgradeWebSocket]
  Reflect.set(Deno, 'upgradeWebSocket', (request: Request, options: unknown) => {
    const upgraded = upgrade(request, options)
    noted.set(request, upgraded.socket)
    return upgraded
  })
}

/**
 * Hono copies the response of an upgrade before reqbind sees it, and a copy does not lead to the socket. So
 * `Deno.upgradeWebSocket` is wrapped, once a request asks for a socket while a cleanup waits.
 */
export const denoUpgrades: Platform = {
  expectCleanups({ request }) {
    if (!sockets && 'Deno' in globalThis && request.headers.has('sec-websocket-key')) noteUpgrades()
  },

  socketOf: ({ request }, response) =>
    sockets && response?.status === 101 ? socketFor(sockets.get(request), response) : undefined,
}

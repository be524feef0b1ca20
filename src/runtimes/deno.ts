import { hidden, type Server, STREAM, type Stream, WHOLE } from './platform.js'

interface InnerResponse {
  readonly body?: { readonly source?: unknown } | null
  readonly bodyDecoded?: boolean
}

/** `fetch` decompresses a body but keeps its headers. Deno leaves them out when it sends that very response. */
function decoded(response: Response): Stream {
  const headers = [...response.headers].filter(([name]) => name !== 'content-encoding' && name !== 'content-length')
  return { kind: 'stream', given: { body: response.body as ReadableStream, headers } }
}

declare const Deno: { upgradeWebSocket(request: Request, options?: unknown): { readonly socket: WebSocket } }

let sockets: WeakMap<Request, WebSocket> | undefined

/** Middleware may copy the response of an upgrade, and only the original leads to its socket. So upgrades are noted. */
function noteUpgrades(): void {
  const [noted, upgrade] = [(sockets = new WeakMap()), Deno.upgradeWebSocket]
  Deno.upgradeWebSocket = (request, options) => {
    const upgraded = upgrade(request, options)
    noted.set(request, upgraded.socket)
    return upgraded
  }
}

export const deno: Server = {
  /** Deno keeps what a body was made from, in one of two places. Touching `body` instead would lose its length. */
  bodyOf(response) {
    const inner = hidden<InnerResponse>(response, 'response')
    const source = hidden(response, 'lazy static body') ?? inner?.body?.source
    if (source !== null) return source === undefined ? undefined : WHOLE
    return inner?.bodyDecoded ? decoded(response) : STREAM
  },

  connectionOf: ([info]) => (info instanceof Object && 'completed' in info && 'remoteAddr' in info ? info : undefined),

  expectCleanups({ request }) {
    if (!sockets && request.headers.has('sec-websocket-key')) noteUpgrades()
  },

  socketOf({ request }, response) {
    if (response?.status !== 101) return undefined
    const socket = sockets?.get(request) ?? hidden<WebSocket>(response, '[[associated_ws]]')
    if (!socket) return undefined
    const onClose = (end: () => void): void =>
      socket.readyState === socket.CLOSED ? end() : socket.addEventListener('close', end)
    return { onClose, response }
  },
}

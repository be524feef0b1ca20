import { type Body, hidden, type Platform, STREAM, type Stream, WHOLE } from './platform.js'
import { probed } from './probe.js'

interface InnerResponse {
  readonly body?: { readonly source?: unknown } | null
  readonly bodyDecoded?: boolean
}

/** `fetch` decompresses a body but keeps its headers. Deno leaves them out when it sends that very response. */
function decoded(response: Response): Stream {
  const headers = [...response.headers].filter(([name]) => name !== 'content-encoding' && name !== 'content-length')
  return { kind: 'stream', given: { body: response.body as ReadableStream, headers } }
}

/** Deno keeps what a body was made from, in one of two places. Touching `body` instead would lose its length. */
function bodyOf(response: Response): Body | undefined {
  const inner = hidden<InnerResponse>(response, 'response')
  const source = hidden(response, 'lazy static body') ?? inner?.body?.source
  if (source === null) return inner?.bodyDecoded === true ? decoded(response) : STREAM
  return typeof source === 'string' || source instanceof Uint8Array || source instanceof Blob ? WHOLE : undefined
}

declare const Deno: { upgradeWebSocket(request: Request, options?: unknown): { readonly socket: WebSocket } }

const sockets = new WeakMap<Request, WebSocket>()
let isWrapped = false

/** Wraps `Deno.upgradeWebSocket`, so that it notes each socket. Nothing else leads from a request to its socket. */
function noteUpgrades(): void {
  const upgrade = Deno.upgradeWebSocket
  isWrapped = true
  Reflect.set(Deno, 'upgradeWebSocket', (request: Request, options: unknown) => {
    const upgraded = upgrade(request, options)
    sockets.set(request, upgraded.socket)
    return upgraded
  })
}

const connectionOf = ([info]: readonly unknown[]): { readonly remoteAddr: unknown } | undefined =>
  info instanceof Object && 'completed' in info && 'remoteAddr' in info ? info : undefined

export const deno: Platform = {
  bodyOf: /* @__PURE__ */ probed(bodyOf),

  connectionOf,

  /** Deno forgets a request's address when its response has left. `completed` never settles if it is first read later. */
  hasResponded({ args }) {
    try {
      return void connectionOf(args)?.remoteAddr
    } catch {
      return true
    }
  },

  /** Only the upgrade's own response leads to its socket, and an outer layer may give a copy. */
  notePassing({ request }, response) {
    const socket = response.status === 101 && hidden(response, '[[associated_ws]]')
    if (socket instanceof WebSocket) sockets.set(request, socket)
  },

  watchUpgrade({ request }) {
    if (!isWrapped && request.headers.has('sec-websocket-key')) noteUpgrades()
  },

  socketOf({ request }, response) {
    const socket = response?.status === 101 && sockets.get(request)
    if (!socket) return undefined
    const onClose = (end: () => void): void =>
      socket.readyState === socket.CLOSED ? end() : socket.addEventListener('close', end)
    return { onClose, response }
  },
}

import type { Exchange } from '../binding/exchange.js'
import { type Body, type Platform, STREAM, WHOLE } from './platform.js'
import { probed } from './probe.js'

declare const Bun: { inspect(value: unknown): string }

interface BunServer {
  readonly server?: BunServer
  readonly pendingWebSockets?: number
  readonly url?: URL
  requestIP?(request: Request): object | null
  timeout?(request: Request, seconds: number): void
}

/** Hono's docs pass the server on either as it is, or under `server`. */
function serverOf({ args }: Exchange): BunServer | undefined {
  const env = args[0] as BunServer | undefined
  return env?.server ?? env
}

const LONGEST_IDLE_SECONDS = 255

/** By default Bun closes a connection that is silent for 10 seconds. This lets one request be silent for longer. */
export function keepOpen({ root }: Exchange): void {
  const server = serverOf(root)
  if (server?.requestIP) server.timeout?.(root.request, LONGEST_IDLE_SECONDS)
}

/** Bun names what is behind a body only in its printed form, whose last member it is. */
function printedBody(response: Response): Body | undefined {
  const name = /\n {2}bodyUsed: \w+,\n {2}(Blob|FileRef)/.exec(Bun.inspect(response))?.[1]
  return name === 'Blob' ? WHOLE : name ? { kind: 'file' } : undefined
}

/** Text or a file prints as a stream once `body` has been touched, as middleware does. A clone prints as it is. */
function clonedBody(response: Response): Body {
  if (!response.body || response.body.locked) return STREAM
  const clone = response.clone()
  const body = printedBody(clone)
  if (!body) clone.body?.cancel().catch(() => {})
  return body ?? STREAM
}

export const bun: Platform = {
  bodyOf: /* @__PURE__ */ probed((response) => printedBody(response) ?? clonedBody(response)),

  /** Bun prints no body and an empty one alike. A clone keeps a text's length and a file's ranges. */
  copyOf: (response) => ((bun.bodyOf?.(response)?.kind ?? 'stream') === 'stream' ? undefined : response.clone()),

  /** Bun forgets the address of a request that it has upgraded, and aborts its signal when the socket closes. */
  socketOf(root, response) {
    const { request } = root
    const server = serverOf(root)
    // This spares most requests the cost of their headers.
    if (response && !server?.pendingWebSockets) return undefined
    if (!request.headers.has('sec-websocket-key') || server?.requestIP?.(request) !== null) return undefined
    // On a Unix socket no request has an address.
    if (server.url?.protocol === 'unix:') return undefined
    const { signal } = request
    return { onClose: (end) => (signal.aborted ? end() : signal.addEventListener('abort', end)) }
  },
}

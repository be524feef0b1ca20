import { hidden, type Platform, WHOLE } from './platform.js'

/** As much of a handler's second argument as is used here. */
interface Bindings {
  readonly incoming?: {
    readonly httpVersion?: string
    readonly upgrade?: boolean | null
    readonly headers?: { readonly upgrade?: string }
    readonly socket: { readonly destroyed: boolean; once(event: 'close', end: () => void): void }
  }
  readonly outgoing?: { readonly writableEnded: boolean }
}

const bindingsOf = (args: readonly unknown[]): Bindings => (args[0] ?? {}) as Bindings

/** What a light response was made with. It keeps them so until `body` is touched. */
type Given = [status: number, body: unknown, headers: HeadersInit | undefined]

const cacheOf = (response: Response): Given | undefined => hidden(response, 'cache')

const verdicts = new WeakMap<object, boolean>()

/** Whether a class of light responses keeps exactly those three, in that order. */
function hasKnownLayout(Light: typeof Response): boolean {
  const headers = {}
  const given = cacheOf(new Light('a', { status: 203, headers }))
  return given?.length === 3 && given[0] === 203 && given[1] === 'a' && given[2] === headers
}

/** With any other layout, the response is treated like a standard one. */
function givenOf(response: Response): Given | undefined {
  const given = cacheOf(response)
  if (!given) return undefined
  const Light = response.constructor as typeof Response
  if (!verdicts.has(Light)) verdicts.set(Light, hasKnownLayout(Light))
  return verdicts.get(Light) ? given : undefined
}

/** The stream that a light response was made with. */
export function lightStreamOf(response: Response): ReadableStream | undefined {
  const body = givenOf(response)?.[1]
  return body instanceof ReadableStream ? body : undefined
}

/** The server's own request is a light one, which has no class. Any copy has one. */
export const isLightRequest = (request: Request): boolean =>
  !Object.hasOwn(Object.getPrototypeOf(request), 'constructor')

/** What can be told of requests and responses under @hono/node-server, which `serve` uses on Node. */
export const nodeServer: Platform = {
  bodyOf(response) {
    const given = givenOf(response)
    if (!given) return undefined
    const body = given[1]
    if (body instanceof Blob)
      return { kind: 'blob', load: async () => (given[1] = new Blob([await body.arrayBuffer()])) }
    if (body instanceof ReadableStream) return { kind: 'stream', given: { body, headers: given[2] } }
    // A real response copies its bytes. This one would send what the next holder of a buffer writes.
    if (body instanceof Uint8Array) given[1] = new Uint8Array(body)
    else if (body !== null && typeof body !== 'string') return undefined
    return WHOLE
  },

  copyOf(response) {
    const given = givenOf(response)
    return given && new Response(given[1] as BodyInit, response)
  },

  /** An upgrade has no `outgoing`. Its connection serves nothing else, and closes at once if it is refused. */
  socketOf({ args }) {
    const { incoming, outgoing } = bindingsOf(args)
    if (!incoming || !(incoming.upgrade ?? (!outgoing && incoming.headers?.upgrade))) return undefined
    const { socket } = incoming
    return { onClose: (end) => (socket.destroyed ? end() : socket.once('close', end)) }
  },

  /** Once it has sent a response, Node no longer tells that request of its connection's end. */
  hasResponded: ({ args }) => bindingsOf(args).outgoing?.writableEnded,

  connectionOf(args) {
    const { incoming } = bindingsOf(args)
    return incoming?.httpVersion ? incoming : undefined
  },
}

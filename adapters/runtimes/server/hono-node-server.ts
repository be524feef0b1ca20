import type { IncomingMessage } from 'node:http'
import { hidden, type Server, WHOLE } from '../../../src/runtimes/platform.js'

const incomingOf = (args: readonly unknown[]): (IncomingMessage & { upgrade?: boolean }) | undefined =>
  (args[0] as { incoming?: IncomingMessage } | undefined)?.incoming

/** What can be told of requests and responses under @hono/node-server, which `serve` uses on Node. */
export const honoNodeServer: Server = {
  /** Its light response keeps the status, body and headers as they were given, until `body` is touched. */
  bodyOf(response) {
    const given = hidden<unknown[]>(response, 'cache')
    if (!given) return undefined
    const body = given[1]
    // A real response copies its bytes. This one would send what the next holder of a buffer writes.
    if (body instanceof Uint8Array) given[1] = new Uint8Array(body)
    if (body instanceof Blob)
      return { kind: 'blob', load: async () => (given[1] = new Blob([await body.arrayBuffer()])) }
    // A stream that is locked has its reader already, and `body` would throw for it.
    const isStream = (body as ReadableStream | null)?.locked === false
    return isStream
      ? { kind: 'stream', given: { body: body as ReadableStream, headers: given[2] as HeadersInit } }
      : WHOLE
  },

  /** The connection of an upgrade serves nothing else, and closes at once if the upgrade is refused. */
  socketOf({ args }) {
    const incoming = incomingOf(args)
    if (!incoming?.upgrade) return undefined
    const { socket } = incoming
    return { onClose: (end) => (socket.destroyed ? end() : socket.once('close', end)) }
  },

  connectionOf(args) {
    const incoming = incomingOf(args)
    return incoming?.httpVersion ? incoming : undefined
  },
}

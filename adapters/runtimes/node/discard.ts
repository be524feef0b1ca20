// A client that is still sending when its connection closes gets a broken pipe, and may never read the response.
// So the rest of a body that was answered early is read and thrown away first, within bounds.

import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Socket } from 'node:net'

const MOST_BYTES = 134_217_728
const LONGEST_MS = 30_000
const QUIET_MS = 5000
const CHECK_MS = 50

/** A half-read web stream keeps pausing the rest. It must fail, or its reader would take what it has for the whole. */
function detachReader(incoming: IncomingMessage): void {
  if (incoming.complete) return
  const cut = new Error('The response has been sent already.')
  if (!incoming.listenerCount('error')) return void incoming.destroy(cut)
  incoming.removeAllListeners('data').emit('error', cut)
  incoming.resume()
}

/** Settles with whether the body has ended within the bounds. Time is counted in checks, which a busy process delays. */
function bodyEnd(incoming: IncomingMessage, socket: Socket, closing: AbortSignal | undefined): Promise<boolean> {
  const mostBytes = socket.bytesRead + MOST_BYTES
  let [bytes, elapsedMs, lastByteMs] = [socket.bytesRead, 0, 0]
  return new Promise((resolve) => {
    function settle(): void {
      clearInterval(timer)
      resolve(incoming.complete)
    }
    const timer = setInterval(() => {
      elapsedMs += CHECK_MS
      if (socket.bytesRead > bytes) [bytes, lastByteMs] = [socket.bytesRead, elapsedMs]
      const isPastBounds = bytes > mostBytes || elapsedMs >= LONGEST_MS || elapsedMs - lastByteMs >= QUIET_MS
      if (isPastBounds || socket.destroyed || closing?.aborted) settle()
    }, CHECK_MS).unref()
    incoming.once('end', settle)
  })
}

async function discardRest(incoming: IncomingMessage, socket: Socket, closing?: AbortSignal): Promise<void> {
  // Node calls `destroySoon` at once if this response is the connection's last, and @hono/node-server calls it after
  // half a second. If either came to close in another way, the connection would merely close early.
  let isAsked = false
  Object.assign(socket, { destroySoon: () => (isAsked = true) })
  incoming.on('pause', () => detachReader(incoming))
  if (incoming.isPaused()) detachReader(incoming)
  const ended = bodyEnd(incoming, socket, closing)
  await undefined
  const isLast = isAsked
  // A response with no length ends with the connection, so its client must see that end now.
  if (isLast) socket.end()
  const isWhole = await ended
  Reflect.deleteProperty(socket, 'destroySoon')
  if (isLast || !isWhole) socket.destroySoon()
}

/** Keeps the connection open for what is still to come of a body after its response. HTTP/2 can end a stream alone. */
export function discardAfterResponse(incoming: IncomingMessage, outgoing: ServerResponse, closing?: AbortSignal): void {
  const { socket } = incoming
  if (incoming.httpVersionMajor !== 1) return
  outgoing.prependListener('finish', () => {
    if (!incoming.complete && !socket.destroyed) void discardRest(incoming, socket, closing)
  })
}

import { hidden, type Platform } from './platform.js'
import { probed } from './probe.js'

type End = WebSocket & { accept(): void }
declare const WebSocketPair: new () => { readonly 0: End; readonly 1: End }

/** How long a client gets to answer a close. */
const ANSWER_MS = 5000

/** Codes that tell how a socket closed, but that may not be sent. */
const UNSENDABLE = [1005, 1006, 1015]

/** Passes on all that one end receives, its closing included. */
function forward(from: End, to: End, onClose: () => void): void {
  function close(code: number, reason: string): void {
    try {
      if (UNSENDABLE.includes(code)) to.close()
      else to.close(code, reason)
    } catch {
      // The other end has closed as well.
    }
    onClose()
  }
  from.binaryType = 'arraybuffer'
  from.addEventListener('message', ({ data }) => to.readyState === WebSocket.OPEN && to.send(data))
  from.addEventListener('close', ({ code, reason }) => close(code, reason))
  from.addEventListener('error', () => close(1011, ''))
  from.accept()
}

export const workerd: Platform = {
  /** workerd does not tell text from a stream, but it shows the length that it would send for either. */
  bodyOf: /* @__PURE__ */ probed(({ body }) => {
    const length = body && hidden<bigint>(body, 'length', ReadableStream.prototype)
    return { kind: 'stream', length: typeof length === 'bigint' ? Number(length) : undefined }
  }),

  /** The end that a response carries gets no events. So it is accepted here, and a new pair leads on to the client. */
  socketOf(_, response) {
    const inner = (response as { webSocket?: End } | undefined)?.webSocket
    if (!inner) return undefined
    const { 0: webSocket, 1: outer } = new WebSocketPair()
    return {
      response: new Response(null, { status: 101, headers: response?.headers, webSocket } as ResponseInit),
      onClose(end) {
        // The handler hears of its own close when the client answers it, which a client may never do.
        let unanswered: ReturnType<typeof setTimeout> | undefined
        let hasLeft = false
        forward(inner, outer, () => (unanswered ??= hasLeft ? undefined : setTimeout(end, ANSWER_MS)))
        forward(outer, inner, () => {
          hasLeft = true
          clearTimeout(unanswered)
          end()
        })
      },
    }
  },
}

/** workerd ignores a `Content-Length` header, and sends the length of a stream of its own kind. */
export function withLength(body: ReadableStream, length: number | undefined): ReadableStream {
  const { FixedLengthStream } = globalThis as { FixedLengthStream?: new (length: number) => TransformStream }
  return FixedLengthStream && length !== undefined ? body.pipeThrough(new FixedLengthStream(length)) : body
}

import type { ServerResponse } from 'node:http'
import { onClose } from '../platforms/node.js'

type Bytes = ReadableStream<Uint8Array>

/** A stream that calls `next` only when its reader is waiting for a chunk. */
function pulling(next: () => Promise<Uint8Array | undefined>, cancel: (reason: unknown) => unknown): Bytes {
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const chunk = await next()
    if (chunk === undefined) controller.close()
    else controller.enqueue(chunk)
  }
  return new ReadableStream({ pull, cancel: (reason) => void cancel(reason) }, { highWaterMark: 0 })
}

/** The stream that `open` gives, which is not called until somebody reads. */
export function deferred(open: () => Bytes | undefined): Bytes {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined
  return pulling(
    async () => (await (reader ??= open()?.getReader())?.read())?.value,
    (reason) => reader?.cancel(reason).catch(() => {}),
  )
}

/** h3 1 sends a stream as fast as it comes, goes on when the client has left, and hangs if the stream fails. */
export function paced(body: Bytes, outgoing: ServerResponse): Bytes {
  const reader = body.getReader()
  const cancel = (reason?: unknown): Promise<void> => reader.cancel(reason).catch(() => {})
  let resume = (): void => {}
  outgoing.on('drain', () => resume())
  onClose(outgoing, () => {
    void cancel()
    resume()
  })

  return pulling(async () => {
    if (outgoing.writableNeedDrain) await new Promise<void>((resolve) => (resume = resolve))
    try {
      return (await reader.read()).value
    } catch (error) {
      if (outgoing.headersSent) outgoing.destroy()
      throw error
    }
  }, cancel)
}

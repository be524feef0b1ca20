// Two repairs to `request.body`, which @hono/node-server makes with `Readable.toWeb`.

import type { IncomingMessage, ServerResponse } from 'node:http'
import { MAX_BYTES } from '../../../src/limits.js'

/**
 * Some versions of Node take the stream's high-water mark for a number of chunks, not of bytes, and
 * so queue up to a gigabyte ahead of a slow reader. Only `toWeb` asks this getter.
 */
function keepQueueShort(incoming: IncomingMessage): void {
  Object.defineProperty(incoming, 'readableHighWaterMark', { value: 4, configurable: true })
}

/**
 * The rest of a refused body is discarded, so that the connection can be used again. A half-read
 * stream would keep pausing that, and the client's next request would be cut off.
 */
function detachReader(incoming: IncomingMessage): void {
  if (incoming.complete) return
  incoming.removeAllListeners('data')
  // The stream must fail, or its reader would take what it has for the whole.
  if (incoming.listenerCount('error')) incoming.emit('error', new Error('The response has been sent already.'))
}

export function guardStream(incoming: IncomingMessage, outgoing: ServerResponse): void {
  const isSmall = Number(incoming.headers['content-length']) <= MAX_BYTES
  if (!isSmall) keepQueueShort(incoming)
  // Only a body that is read as a stream is ever paused.
  incoming.once('pause', () => outgoing.prependOnceListener('finish', () => detachReader(incoming)))
}

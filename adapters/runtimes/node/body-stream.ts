import type { IncomingMessage } from 'node:http'
import { MAX_BYTES } from '../../../src/limits.js'

/**
 * @hono/node-server makes `request.body` with `Readable.toWeb`. Some versions of Node take the stream's high-water
 * mark for a number of chunks, not of bytes, and so queue up to a gigabyte ahead of a slow reader. Only `toWeb` asks
 * this getter, and a short queue is right in either unit.
 */
export function keepQueueShort(incoming: IncomingMessage): void {
  const isSmall = Number(incoming.headers['content-length']) <= MAX_BYTES
  if (!isSmall) Reflect.defineProperty(incoming, 'readableHighWaterMark', { value: 4, configurable: true })
}

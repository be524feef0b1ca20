import type { Exchange } from '../binding/exchange.js'
import { hasResponded, runsOn } from './ask.js'

const CHECK_MS = 100
/** An early success, such as a 202, may leave a moment before a short body has arrived. */
const AFTER_RESPONSE_MS = 500

/** Whether the request has got an error in the meantime, as from a timeout, or its client has left. */
function isGivenUp(exchange: Exchange): boolean {
  const { store, host, root } = exchange
  const isOvertaken = store ? store.isOvertaken(exchange) : host?.caught?.() !== undefined
  // A server of your own fails the read by itself when the client leaves.
  return isOvertaken || (!runsOn(root) && root.request.signal.aborted)
}

/**
 * Fails a read that still waits for bytes once nobody waits for its request. Not every server ends such a read, and
 * all that the request holds would stay held. Bytes that have arrived are read before the first check.
 */
export function untilAbandoned<T>(exchange: Exchange, read: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    let lateMs = 0
    function fail(error: unknown): void {
      clearInterval(timer)
      reject(error)
    }
    const timer = setInterval(() => {
      if (hasResponded(exchange.root)) lateMs += CHECK_MS
      if (lateMs >= AFTER_RESPONSE_MS || isGivenUp(exchange)) fail(new Error('The request is over.'))
    }, CHECK_MS)
    ;(timer as { unref?: () => void }).unref?.()
    read.then((value) => {
      clearInterval(timer)
      resolve(value)
    }, fail)
  })
}

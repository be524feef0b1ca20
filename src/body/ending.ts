import type { Exchange } from '../binding/exchange.js'
import { hasHungUp } from '../runtimes/ask.js'
import { truncated } from './fault.js'

const CHECK_MS = 100

/**
 * Fails a read that still waits for bytes once nobody waits for its request. Not every server ends such a read, and
 * all that the request holds would stay held. Bytes that have arrived are read before the first check.
 */
export function untilAbandoned<T>(exchange: Exchange, read: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    function fail(error: unknown): void {
      clearInterval(timer)
      reject(error)
    }
    const timer = setInterval(() => {
      if (exchange.store?.isOvertaken(exchange) || hasHungUp(exchange.root)) fail(truncated())
    }, CHECK_MS)
    ;(timer as { unref?: () => void }).unref?.()
    read.then((value) => {
      clearInterval(timer)
      resolve(value)
    }, fail)
  })
}

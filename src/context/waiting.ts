import { type Problem, problem } from '../problems/problem.js'
import { after } from './timers.js'

/** Options of `pool`. */
export interface PoolOptions {
  /** How long a request waits for an item before it gets 503. Default 10,000. */
  readonly waitMs?: number
  /** How many requests may wait. The next one gets 503 at once. Default 1,000. */
  readonly maxWaiting?: number
  /** How long a response may go unread before its lease is taken back. Default 30,000. */
  readonly idleMs?: number
}

/** A pool's state at one moment. */
export interface PoolStats {
  readonly size: number
  readonly leased: number
  readonly waiting: number
}

export const WAIT_MS = 10_000
export const MAX_WAITING = 1000

export function unavailable(detail: string): Problem {
  return problem(503, detail, { headers: { 'retry-after': '1' } })
}

export const queueFull = (): Problem => unavailable('Too many requests are waiting for a pooled resource.')
export const waitOver = (): Problem => unavailable('No pooled resource became free in time.')

/** Requests that wait for a value, first come, first served. */
export class Waiters<T> {
  readonly #queue = new Set<(value: T) => void>()

  get size(): number {
    return this.#queue.size
  }

  /** Waits in line. A waiter leaves when its time is up or its client disconnects. */
  wait(waitMs: number, signal: AbortSignal): Promise<T | Problem> {
    return new Promise((resolve) => {
      const leave = (outcome: T | Problem): void => {
        this.#queue.delete(leave)
        clearTimeout(timer)
        signal.removeEventListener('abort', giveUp)
        resolve(outcome)
      }
      const giveUp = (): void => leave(waitOver())
      const timer = after(waitMs, giveUp)
      this.#queue.add(leave)
      if (signal.aborted) giveUp()
      else signal.addEventListener('abort', giveUp)
    })
  }

  /** Hands a value to the first in line, and tells whether there was one. */
  serve(value: T): boolean {
    const [first] = this.#queue
    first?.(value)
    return first !== undefined
  }
}

import { chain } from '../eventually.js'
import { Problem } from '../problems/problem.js'
import { type Provider, provide } from './provide.js'
import { MAX_WAITING, type PoolOptions, type PoolStats, queueFull, WAIT_MS, Waiters } from './waiting.js'

/** An extractor that leases one item to one request. */
export interface Pool<Item> extends Provider<Item, never, never> {
  stats(): PoolStats
}

/** Boxed, so that an item may be any value. */
interface Lease<Item> {
  readonly item: Item
}

/**
 * Leases each item to one request at a time, until its response has ended. Duplicates count once.
 * It protects one process only: across several, use `redisPool` of `reqbind/redis`.
 *
 * @example
 * const Login = pool(['batch1', 'batch2', 'batch3'], { waitMs: 5000, maxWaiting: 100 })
 */
export function pool<Item>(items: Iterable<Item>, options: PoolOptions = {}): Pool<Item> {
  const { waitMs = WAIT_MS, maxWaiting = MAX_WAITING, idleMs } = options
  const free = [...new Set(items)].map((item): Lease<Item> => ({ item }))
  const size = free.length
  if (size === 0) throw new RangeError('A pool needs at least one item.')
  const waiters = new Waiters<Lease<Item>>()

  const provider = provide({}, (_, scope) => {
    let held: Lease<Item> | undefined
    // Deferred first, so that no item is taken where deferring is not possible.
    scope.defer(() => held && (waiters.serve(held) || free.push(held)), { idleMs })
    const taking = free.shift() ?? (waiters.size < maxWaiting ? waiters.wait(waitMs, scope.signal) : queueFull())
    return chain<Lease<Item> | Problem, unknown>(taking, (outcome) => {
      if (outcome instanceof Problem) return outcome
      held = outcome
      return held.item
    })
  })
  const stats = (): PoolStats => ({ size, leased: size - free.length, waiting: waiters.size })
  return Object.assign(provider as Provider<Item, never, never>, { statuses: [503], stats })
}

import { declare } from '../../../src/binding/declaration.js'
import type { Spec } from '../../../src/binding/extractor.js'
import { Plan } from '../../../src/binding/plan.js'
import { openExchange } from './call.js'
import { type Ending, endingOf, inStore, type UserFunction } from './ending.js'
import { readsOf } from './reads.js'
import { refusalOf } from './refusal.js'
import type { AdapterOptions, Route } from './types.js'

/** Reads a body to its end, which is what its cleanups wait for. */
async function buffered(response: Response): Promise<Response> {
  return response.body ? new Response(await response.arrayBuffer(), response) : response
}

/** Returns or throws what the host expects of a call that ended so. */
async function deliver<Args extends unknown[]>(
  ending: Ending,
  args: Args,
  host: AdapterOptions<Args, unknown>,
  headers: Headers | undefined,
): Promise<unknown> {
  // A host that takes a `Response` for a refusal takes one for a redirect too, and only that can carry the headers.
  if (ending.kind === 'redirect' && headers && !host.setHeaders && !host.refuse) return ending.response
  if (headers && (ending.kind === 'data' || ending.kind === 'redirect')) await host.setHeaders?.(headers, ...args)
  if (ending.kind === 'data') return ending.data
  if (ending.kind === 'redirect') throw ending.thrown
  const response = host.freezes ? await buffered(ending.response) : ending.response
  return ending.kind === 'refusal' && host.refuse ? host.refuse(await refusalOf(response), ...args) : response
}

/**
 * Makes the `route` function of a host. Every handler that it makes is async.
 *
 * @example
 * const route = adapter({ request: (c: Context) => c.request, params: (c) => c.params })
 */
export function adapter<Args extends unknown[], Result = unknown, Refused = Response>(
  host: AdapterOptions<Args, Refused>,
): Route<Args, Result, Awaited<Refused>> {
  function route(spec: Spec, fn: UserFunction<Args>): (...args: Args) => Promise<unknown> {
    const plan = new Plan(spec)
    const reads = readsOf(spec, host)

    async function handle(...args: Args): Promise<unknown> {
      const work: Promise<unknown>[] = []
      function waitUntil(promise: Promise<unknown>): void {
        work.push(promise)
        host.waitUntil?.(promise, ...args)
      }
      let waitsForWork = host.freezes
      try {
        const exchange = await openExchange(host, reads, args, waitUntil)
        const { root } = exchange
        const ending = await inStore(exchange, plan, () => endingOf(exchange, plan, fn, args, host)).catch(
          async (error) => {
            if (root.responseHeaders) await host.setHeaders?.(root.responseHeaders, ...args)
            throw error
          },
        )
        // Such data has no body for cleanups to follow, and not every platform keeps later work alive.
        waitsForWork ||= ending.kind === 'data' && !ending.isHeld
        return await deliver(ending, args, host, root.responseHeaders)
      } finally {
        while (waitsForWork && work.length) await Promise.allSettled(work.splice(0))
      }
    }
    return declare(handle, { kind: 'handler', spec })
  }
  return route as Route<Args, Result, Awaited<Refused>>
}

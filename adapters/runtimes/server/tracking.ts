import type { FetchHandler } from '../../../src/binding/types.js'
import type { Eventually } from '../../../src/eventually.js'
import { CLOSING } from '../../../src/runtimes/closing.js'
import { entryPoint } from './app.js'
import type { Pending } from './pending.js'

/** What a server calls for each request. `env` is the runtime's view of the connection. */
export type Responder = (request: Request, env: unknown) => Eventually<Response>

function ignore(): void {}

/**
 * Notes in `pending` the work that a server's connections do not show: cleanups, and handlers whose
 * client has left. Each request gets a context with `waitUntil`, as Hono's `c.executionCtx` expects.
 */
export function tracked(fetch: FetchHandler, pending: Pending, closing?: AbortSignal): Responder {
  const enter = entryPoint(fetch, pending)
  const waitUntil = (work: unknown): void =>
    pending.add(Promise.resolve(work).catch((error: unknown) => console.error(error)))

  return (request, env) => enter(request, env, { waitUntil, passThroughOnException: ignore, [CLOSING]: closing })
}

// Older Cloudflare adapters hand their framework a context with `waitUntil`. Newer ones leave that to the platform's module.

import { isWorkerd } from '../../../src/sources/headers.js'

interface Workers {
  waitUntil?(work: Promise<unknown>): void
}

/** Made at run time, so that a bundler for another platform does not look for the module. */
const MODULE = /* @__PURE__ */ ['cloudflare', 'workers'].join(':')

let workers: Workers | undefined

type Declare = (spec: never, fn: never) => (...args: never[]) => Promise<unknown>

/** On Cloudflare, each handler first loads the module. A quick response could otherwise leave before it is there. */
export function loadingWorkers<Route extends Declare>(route: Route): Route {
  if (!isWorkerd()) return route
  return ((spec, fn) => {
    const run = route(spec, fn)
    async function handle(...args: never[]): Promise<unknown> {
      workers ??= await import(/* @vite-ignore */ /* webpackIgnore: true */ MODULE).catch(() => ({}))
      return run(...args)
    }
    // This copies the declaration, which `openapi` reads.
    return Object.assign(handle, run)
  }) as Route
}

/** Keeps a worker alive for `work`, through the adapter's context if there is one. */
export function keepWorkerAlive(work: Promise<unknown>, context: Workers | undefined): void {
  ;(context?.waitUntil ? context : workers)?.waitUntil?.(work)
}

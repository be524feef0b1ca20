import type { RequestEvent } from '@sveltejs/kit'
import * as kit from '@sveltejs/kit'
import { type AdapterOptions, adapter, type Route } from '../adapter/index.js'
import { requiring } from '../adapter/version.js'
import { keepWorkerAlive, loadingWorkers } from '../platforms/workers.js'
import { setHeaders } from './headers.js'

export const major = (): number => Number.parseInt(kit.VERSION, 10)

const common: AdapterOptions<[RequestEvent], never> = {
  request: (event) => event.request,
  // From version 3 on, a matcher may give a number, a bigint or a boolean.
  params: ({ params }) => Object.fromEntries(Object.entries(params).map(([name, value]) => [name, value?.toString()])),
  isCatchAll: (name, event) => event.route.id?.split(/[[\]=]/).includes(`...${name}`),
  // `event.url` lacks what a data request adds, and reading it makes a `load` run again when it changes.
  query: (event) => event.url.search,
  redirect: (thrown) => (kit.isRedirect(thrown) ? thrown : undefined),
  setHeaders,
  waitUntil(work, event) {
    // Up to version 2, Cloudflare's adapter gives `ctx`, and others `context`.
    const platform = Object(event.platform)
    keepWorkerAlive(work, platform.ctx ?? platform.context)
  },
}

/** One kind of SvelteKit's handlers, from the options in which it differs from the others. */
export function kitAdapter<Event extends RequestEvent, Result, Refused>(
  own: Partial<AdapterOptions<[RequestEvent], Refused>>,
): Route<[Event], Result, Awaited<Refused>> {
  const route = adapter<[Event], Result, Refused>({ ...common, ...own })
  return requiring('SvelteKit 2 or later', () => major() >= 2, loadingWorkers(route))
}

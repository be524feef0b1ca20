import { attach } from '../../src/binding/exchange.js'
import { type App, entryPoint, fetchOf } from './server/app.js'
import { type ClientAddress, clientAddressOf } from './server/client-address.js'

export type { App } from './server/app.js'
export type { ClientAddress, ClientAddressOptions } from './server/client-address.js'
export { env } from './server/env.js'

/** A module worker. Its `fetch` needs no `this`, so it can be exported alone. */
export interface ModuleWorker {
  readonly fetch: (request: Request, env?: unknown, context?: object) => Promise<Response>
}

/** What Cloudflare may call besides `fetch`. */
const HANDLERS = ['scheduled', 'queue', 'email', 'tail', 'tailStream', 'trace', 'connect', 'test']

/** A plain object keeps all its members. Any other, such as a Hono app, has many that are not handlers. */
function othersOf(app: object): object {
  const isPlain = Object.getPrototypeOf(app) === Object.prototype
  const members = (isPlain ? Object.keys(app) : HANDLERS.filter((name) => name in app)).map((name) => {
    const member: unknown = Reflect.get(app, name)
    return [name, typeof member === 'function' ? member.bind(app) : member]
  })
  return Object.fromEntries(members)
}

const isContext = (value: unknown): value is object =>
  typeof (value as { waitUntil?: unknown } | undefined)?.waitUntil === 'function'

/**
 * Makes a module worker of a fetch handler or a Hono app. Cleanups go to `waitUntil`, and other handlers,
 * such as `scheduled`, are kept.
 *
 * @example
 * export default worker(app) // Cloudflare
 * export default worker({ fetch: app.fetch, scheduled })
 * export default worker(app).fetch // Vercel
 */
export function worker<Needs extends string = never, Given extends Record<string, unknown> = Record<string, unknown>>(
  app: Given & { readonly fetch: App<Needs> },
): ModuleWorker & Omit<Given, 'fetch'>
export function worker<Needs extends string = never>(app: App<Needs>): ModuleWorker
export function worker(given: object): ModuleWorker {
  const app = given as App
  const fetch = fetchOf(app)
  const contexts = new WeakSet<object>()
  const enter = entryPoint((request, env, context) => {
    if (isContext(context)) {
      // Requests can share a context, as in a Durable Object. It must then lead to the store of none of them.
      if (contexts.has(context)) attach(context, undefined)
      contexts.add(context)
    }
    return fetch(request, env, context)
  })

  return {
    ...othersOf(app),
    fetch: async (request, env, context) => {
      // Vercel gives the context second, and keeps the variables in `process.env`.
      const variables = (globalThis as { process?: { env?: object } }).process?.env
      return !context && isContext(env) ? enter(request, variables, env) : enter(request, env ?? variables, context)
    },
  }
}

/**
 * The client's IP address, as Cloudflare reports it. On other hosts, name the header to believe.
 *
 * @example
 * handler({ ip: clientAddress }, ({ ip }) => Response.json({ ip }))
 * clientAddress({ header: 'x-real-ip' }) // on Vercel
 */
export const clientAddress: ClientAddress = /* @__PURE__ */ clientAddressOf((request) =>
  // Cloudflare overwrites this header, and marks its requests with `cf`. Anywhere else a client could send it.
  (request as { cf?: unknown }).cf ? request.headers.get('cf-connecting-ip') : undefined,
)

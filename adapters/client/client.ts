import type { Table } from '../../src/client/table.js'
import type { Route } from '../../src/client/table-parts.js'
import { bodyOf } from './request/body.js'
import { headersOf } from './request/headers.js'
import { refuse } from './request/refusal.js'
import { targetOf } from './request/url.js'
import { resultOf } from './response/result.js'
import type { CallOptions, Connect, ConnectOptions, Input } from './types.js'

/** On Node, a signal no longer aborts a stream once its request has been collected as garbage. */
const requests = /* @__PURE__ */ new WeakMap<object, Request>()

async function requestOf(
  url: string,
  route: Route,
  input: Input,
  init: RequestInit,
  common: ConnectOptions['headers'],
) {
  const [body, type] = input.body === undefined && !route.needsBody ? [] : await bodyOf(input.body, route.body)
  const headers = new Headers(typeof common === 'function' ? await common() : common)
  if (type) headers.set('content-type', type)
  for (const header of new Headers(init.headers)) headers.set(...header)
  const own = headersOf(route, input, headers.get('cookie'))
  for (const header of own) headers.set(...header)
  // A body that is a stream needs `duplex`.
  const request = new Request(url, { duplex: 'half', ...init, headers, body } as RequestInit)
  // A browser silently drops the headers that only it may set, such as `Cookie`.
  for (const [name] of own) if (!request.headers.has(name)) refuse(name)
  return request
}

/**
 * Makes the `connect` of a file that `clientSource` has written. Only such a file calls it.
 *
 * @example
 * export const connect: Connect<Routes> = connector({ version: 1, routes: { get: { '/health': {} } } })
 */
export function connector<Routes>({ version, routes }: Table): Connect<Routes> {
  if (version !== 1) throw new TypeError('This client needs a later reqbind.')

  return (base, { fetch: send, headers, ...defaults } = {}) => {
    const urlOf = (path: string, route: Route, input: Input): string =>
      `${base}`.replace(/\/$/, '') + targetOf(path, route, input)
    const api: Record<string, unknown> = {
      url: (path: string, input: Input = {}) =>
        urlOf(path, Object.values(routes).find((paths) => paths[path])?.[path] ?? {}, input),
    }
    for (const [method, paths] of Object.entries(routes)) {
      api[method] = async (path: string, input: Input = {}, options?: CallOptions) => {
        const route = paths[path] ?? {}
        const init = { ...defaults, ...options, method: method.toUpperCase() }
        const request = await requestOf(urlOf(path, route, input), route, input, init, headers)
        // The request goes alone, because an app takes a second argument for its environment.
        const response = await (send ?? fetch)(request)
        requests.set(response.body ?? response, request)
        return resultOf(response, route)
      }
    }
    return api as never
  }
}

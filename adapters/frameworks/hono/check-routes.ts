import type { FetchHandler } from '../../../src/index.js'
import { faultsOf } from '../../../src/openapi/faults.js'
import { behind } from '../../../src/openapi/routes/endpoint.js'
import { honoEndpoints, type RoutedApp } from '../../openapi/hono-routes.js'

/**
 * Throws one error that lists each route with a key that no filter sets, a `path` name that its pattern
 * lacks, or a required body on GET. `filters` are those around the whole app.
 *
 * @example
 * checkRoutes(app, { filters: [auth] })
 * serve(auth(app.fetch))
 */
export function checkRoutes(
  app: RoutedApp,
  options: { readonly filters?: readonly ((next: FetchHandler) => FetchHandler<string>)[] } = {},
): void {
  const lines = behind(options.filters ?? [], honoEndpoints(app)).flatMap((endpoint) =>
    faultsOf(endpoint).map((fault) => `  ${endpoint.route.method} ${endpoint.route.path}: ${fault}`),
  )
  if (lines.length) throw new Error(['Some routes cannot work:', ...new Set(lines)].join('\n'))
}

import { type ClientOptions, sourceOf } from '../../src/client/source.js'
import type { PlainRoute } from '../../src/openapi/routes/plain-routes.js'
import { endpointsOf } from './endpoints.js'
import type { RoutedApp } from './hono-routes.js'

/**
 * Writes a typed client of a Hono app, or of a list of plain routes, as the text of one TypeScript file. The file
 * exports `connect`, and imports only `reqbind/client`.
 *
 * @example
 * writeFileSync('web/api.ts', clientSource(app, { schemas: { Order } }))
 */
export function clientSource(appOrRoutes: RoutedApp | readonly PlainRoute[], options: ClientOptions = {}): string {
  return sourceOf(endpointsOf(appOrRoutes), 'routes' in appOrRoutes, options)
}

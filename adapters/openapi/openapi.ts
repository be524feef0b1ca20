import { documentOf, type OpenApiOptions } from '../../src/openapi/document.js'
import type { OpenApiDocument } from '../../src/openapi/objects.js'
import type { PlainRoute } from '../../src/openapi/routes/plain-routes.js'
import { endpointsOf } from './endpoints.js'
import type { RoutedApp } from './hono-routes.js'

/**
 * Writes the OpenAPI 3.1 document of a Hono app, or of a list of plain routes, from their declarations.
 *
 * @example
 * const document = openapi(app, { info: { title: 'Orders', version: '1.0.0' }, schemas: { Order } })
 */
export function openapi(appOrRoutes: RoutedApp | readonly PlainRoute[], options: OpenApiOptions): OpenApiDocument {
  return documentOf(endpointsOf(appOrRoutes), options)
}

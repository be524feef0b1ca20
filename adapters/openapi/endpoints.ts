import type { Endpoint } from '../../src/openapi/routes/endpoint.js'
import { type PlainRoute, plainEndpoints } from '../../src/openapi/routes/plain-routes.js'
import { honoEndpoints, type RoutedApp } from './hono-routes.js'

/** The endpoints of a Hono app, or of a list of plain routes. */
export const endpointsOf = (appOrRoutes: RoutedApp | readonly PlainRoute[]): Endpoint[] =>
  'routes' in appOrRoutes ? honoEndpoints(appOrRoutes) : appOrRoutes.flatMap(plainEndpoints)

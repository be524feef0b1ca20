import { getPath } from 'hono/utils/url'

/**
 * Routes by the path less its matrix parts, so that guards on `/admin/*` also hold for `/admin;x=1/users`.
 *
 * @example
 * const app = new Hono({ getPath: matrixPath })
 */
export function matrixPath(request: Request): string {
  // Hono leaves `%3B` escaped, so each semicolon here was sent as one.
  return getPath(request).replace(/;[^/]*/g, '')
}

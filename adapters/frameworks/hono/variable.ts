import type { Extractor } from '../../../src/binding/extractor.js'
import type { HonoHost } from './host.js'

/**
 * Reads a variable that other Hono middleware has set. If it is not set, this throws, unless it is `optional`.
 *
 * @example
 * route({ claims: variable<{ sub: string }>('jwtPayload') }, ({ claims }, c) => c.text(claims.sub))
 */
export function variable<T>(name: string, options: { readonly optional: true }): Extractor<T | undefined, never, never>
export function variable<T>(name: string): Extractor<T, never, never>
export function variable(name: string, options?: { readonly optional: true }): Extractor<unknown, never, never> {
  return {
    kind: 'variable',
    '~read': ({ host }) => {
      const value = (host as Partial<HonoHost> | undefined)?.c?.get(name)
      if (value === undefined && !options?.optional)
        throw new Error(`No Hono middleware has set the variable "${name}".`)
      return value
    },
  }
}

import { type CheckedDescription, type Description, described } from '../../src/openapi/routes/description.js'

const DESCRIPTION = Symbol.for('reqbind.description')

/**
 * Hono middleware that adds to the OpenAPI entry of each route that it covers. Requests pass through it unchecked.
 *
 * @example
 * app.get('/orders/:id', describe({ summary: 'One order', tags: ['Orders'] }), getOrder)
 */
export function describe(description: Description): (c: unknown, next: () => Promise<void>) => Promise<void> {
  const pass = (_: unknown, next: () => Promise<void>): Promise<void> => next()
  return Object.assign(pass, { [DESCRIPTION]: described('describe', description) })
}

export function descriptionOf(handler: object): CheckedDescription | undefined {
  return (handler as { [DESCRIPTION]?: CheckedDescription })[DESCRIPTION]
}

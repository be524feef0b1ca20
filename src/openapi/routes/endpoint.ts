import { type Declaration, declarationOf } from '../../binding/declaration.js'
import type { FetchHandler } from '../../binding/types.js'
import type { CheckedDescription } from './description.js'
import type { RouteSteps } from './patterns.js'

/** One handler or middleware on a request's way. */
export interface Stage {
  /** The pattern that it was added under, whose parameters may have other names than the route's. */
  readonly steps: RouteSteps
  /** Outermost first. */
  readonly declarations: readonly Declaration[]
  readonly description: CheckedDescription | undefined
}

/** One method on one path, with all that a request to it passes through. */
export interface Endpoint {
  /** The route as it was written, such as `ALL` and `/orders/:id?`. It can stand for several endpoints. */
  readonly route: { readonly method: string; readonly path: string }
  /** In lower case. */
  readonly method: string
  readonly steps: RouteSteps
  readonly stages: readonly Stage[]
}

const USUAL_METHODS = ['get', 'post', 'put', 'patch', 'delete']

/** The methods that a route's method stands for. */
export function methodsOf(method: string): string[] {
  const lower = method.toLowerCase()
  return lower === 'all' ? USUAL_METHODS : [lower]
}

/** OpenAPI 3.1 has no place for a method such as `PURGE`. */
export const isDocumentable = ({ method }: Endpoint): boolean =>
  [...USUAL_METHODS, 'head', 'options', 'trace'].includes(method)

/** The declarations of a handler and of all that it wraps. */
export function declarationsOf(handler: object | undefined): Declaration[] {
  const declaration = handler && declarationOf(handler)
  return declaration ? [declaration, ...declarationsOf(declaration.inner)] : []
}

/** Puts filters, outermost first, in front of every endpoint. */
export function behind(
  filters: readonly ((next: FetchHandler) => FetchHandler<string>)[],
  endpoints: readonly Endpoint[],
): Endpoint[] {
  const declarations = filters.flatMap((filter) => declarationsOf(filter(() => new Response())))
  const outer: Stage = { steps: [], declarations, description: undefined }
  return endpoints.map((endpoint) => ({ ...endpoint, stages: [outer, ...endpoint.stages] }))
}

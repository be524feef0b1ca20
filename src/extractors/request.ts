import type { Extractor } from '../binding/extractor.js'

/**
 * The `Request` itself.
 *
 * @example
 * provide({ request }, ({ request }) => request.method)
 */
export const request: Extractor<Request, never, never> = { kind: 'request', '~read': (exchange) => exchange.request }

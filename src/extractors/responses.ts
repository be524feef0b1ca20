import type { Extractor } from '../binding/extractor.js'
import { entriesOf, inspectOwn } from '../responses/entries.js'
import { responder } from '../responses/respond.js'
import type { ResponseEntries, Responses } from '../responses/types.js'

/**
 * Declares a route's responses, and gives the function that sends them. Each value passes through
 * its schema, so members that the schema does not declare never leave.
 *
 * @example
 * const spec = { id: path('id', v.number()), respond: responses({ 200: Order, 404: 'No such order.' }) }
 * route(spec, ({ id, respond }) => {
 *   const order = orders.get(id)
 *   return order ? respond(200, order) : respond(404)
 * })
 *
 * @example
 * responses({ 200: { events: { placed: Order } } }) // respond(200, iterable) of { event: 'placed', data, id? }
 * responses({ 200: [v.array(Order), { lines: Order }] }) // respond(200, rows, { type: 'application/x-ndjson' })
 */
export function responses<const R extends ResponseEntries>(declared: R): Responses<R> {
  const entries = entriesOf(inspectOwn, 'responses', declared)
  const respond = responder(entries)
  const read: Extractor['~read'] = (exchange) => respond.bind(undefined, exchange)
  const extractor = { kind: 'responses' as const, entries, '~read': read }
  return extractor
}

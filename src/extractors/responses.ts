import type { Host } from '../binding/exchange.js'
import type { Extractor } from '../binding/extractor.js'
import { chain, type Eventually } from '../eventually.js'
import { type Content, type ContentWriter, contentWriter } from '../responses/content.js'
import { type Entry, entriesOf } from '../responses/entries.js'
import { refuseLeaks } from '../responses/leaks.js'
import type { ResponseEntries, Responses } from '../responses/types.js'
import { inspect } from '../valibot/schema.js'

const BODILESS = ['204', '205', '304']

function writerOf(status: string, entry: Entry): ContentWriter {
  const place = `The response ${status} in responses()`
  if (!/^([2-5]\d\d|default)$/.test(status)) throw new RangeError(`${place} needs a status from 200 to 599.`)
  if (entry.type && BODILESS.includes(status)) throw new TypeError(`${place} cannot have a body. Give it text alone.`)
  if (entry.schema) refuseLeaks(place, entry.schema)
  return contentWriter(entry)
}

/** Runtimes build a response faster from plain headers, so `Headers` is made only to merge the handler's own. */
function initOf(status: number, { type }: Content, init: ResponseInit | undefined): ResponseInit {
  if (!init) return { status, headers: type ? { 'content-type': type } : {} }
  const headers = new Headers(init.headers)
  if (type && !headers.has('content-type')) headers.set('content-type', type)
  return { ...init, status, headers }
}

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
 */
export function responses<const R extends ResponseEntries>(declared: R): Responses<R> {
  const entries = entriesOf(inspect, 'responses', declared)
  const writers = Object.fromEntries(
    Object.entries(entries).map(([status, entry]) => [status, writerOf(status, entry)]),
  )

  function respond(host: Host | undefined, status: number, value: unknown, given?: ResponseInit): Eventually<Response> {
    const write = writers[status] ?? writers.default
    if (!write)
      throw new RangeError(`respond(${status}): responses() declares only ${Object.keys(writers).join(', ')}.`)
    return chain(write(status, value), (content) => {
      const init = initOf(status, content, given)
      return host?.newResponse ? host.newResponse(content.body, init) : new Response(content.body, init)
    })
  }

  const read: Extractor['~read'] = ({ host }) => respond.bind(undefined, host)
  const extractor = { kind: 'responses' as const, entries, '~read': read }
  return extractor
}

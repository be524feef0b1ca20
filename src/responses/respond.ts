import type { Exchange } from '../binding/exchange.js'
import { chain, type Eventually } from '../eventually.js'
import { type Content, type ContentWriter, contentWriter } from './content.js'
import type { Entries, Entry } from './entries.js'
import { guardAgainstLeaks } from './leaks/guard.js'
import { onMisfit } from './misfit.js'

type Init = ResponseInit & { readonly type?: string }

/** The writers of one status, by media type. The first is also under `undefined`. */
type Writers = Map<string | undefined, ContentWriter>

const BODILESS = ['204', '205', '304']

function writersOf(status: string, entries: readonly Entry[]): Writers {
  const place = `The response ${status} in responses()`
  if (!/^([2-5]\d\d|default)$/.test(status)) throw new RangeError(`${place} needs a status from 200 to 599.`)
  const writers: Writers = new Map()
  for (const entry of entries) {
    const { type } = entry
    if (type && BODILESS.includes(status)) throw new TypeError(`${place} cannot have a body. Give it text alone.`)
    const write = guardAgainstLeaks(place, entry, contentWriter(entry))
    for (const name of [undefined, type?.split(';')[0]]) if (!writers.has(name)) writers.set(name, write)
    writers.set(type, write)
  }
  return writers
}

/** Runtimes build a response faster from plain headers, so `Headers` is made only to merge the handler's own. */
function initOf(status: number, { headers: needed }: Content, init: Init | undefined): ResponseInit {
  if (!init) return { status, headers: needed }
  const { type: _, ...others } = init
  const headers = new Headers(init.headers)
  for (const [name, value] of Object.entries(needed)) if (!headers.has(name)) headers.set(name, value)
  return { ...others, status, headers }
}

const undeclared = (status: number, declared: string): RangeError =>
  new RangeError(`respond(${status}): responses() declares only ${declared}.`)

/** Makes `respond`, which has yet to be bound to a request. It throws for entries that cannot be sent safely. */
export function responder(
  entries: Entries,
): (exchange: Exchange, status: number, value: unknown, init?: Init) => Eventually<Response> {
  const byStatus = Object.fromEntries(
    Object.entries(entries).map(([status, list]) => [status, writersOf(status, list)]),
  )

  function writerOf(status: number, init: Init | undefined): ContentWriter {
    const writers = byStatus[status] ?? byStatus.default
    if (!writers) throw undeclared(status, Object.keys(byStatus).join(', '))
    // A `Response` can stand for its headers, and its `type` is no media type.
    const type = init && !('bodyUsed' in init) ? init.type : undefined
    const write = writers.get(type)
    if (write) return write
    const types = (entries[status] ?? entries.default)?.map((entry) => entry.type ?? 'text')
    throw undeclared(status, `${types?.join(', ')}, and not ${type}`)
  }

  return (exchange, status, value, given) => {
    const write = writerOf(status, given)
    const written = onMisfit(
      () => write(value, status, exchange),
      (misfit) => misfit.toError(status),
    )
    return chain(written, (content) => {
      const { host } = exchange
      const init = initOf(status, content, given)
      return host?.newResponse ? host.newResponse(content.body, init) : new Response(content.body, init)
    })
  }
}

import type { Exchange } from '../../binding/exchange.js'
import { chain } from '../../eventually.js'
import { keepOpen } from '../../runtimes/bun.js'
import { closingOf } from '../../runtimes/closing.js'
import type { TypedSchema } from '../../schema/types.js'
import { Misfit, onMisfit } from '../misfit.js'
import { jsonThrough, type Pass } from '../output.js'
import { oneLine, streamedBody } from './body.js'
import { Feed } from './feed.js'
import { Items } from './items.js'

function idField(id: unknown): string {
  if (id === undefined) return ''
  // A browser ignores an id with a NUL, and would then resume from an earlier event.
  const isText = typeof id === 'string' && !/[\r\n\0]/.test(id)
  if (isText || typeof id === 'bigint' || Number.isFinite(id)) return `id: ${id}\n`
  throw new Misfit('must be a number, or one line of text', ['id'])
}

function eventText(schemas: Readonly<Record<string, TypedSchema>>): Pass<string> {
  const passes = new Map<unknown, Pass<string>>(
    Object.entries(schemas).map(([name, each]) => [name, jsonThrough(each)]),
  )
  return (item) => {
    const { event, data, id } = Object(item)
    const pass = passes.get(event)
    if (!pass) throw new Misfit(`must be one of the declared events: ${Object.keys(schemas).join(', ')}`, ['event'])
    const head = `event: ${event}\n${idField(id)}`
    const json = onMisfit(
      () => pass(data),
      (misfit) => misfit.under('data'),
    )
    return chain(json, (text) => `${head}data: ${oneLine(text)}\n\n`)
  }
}

/** Makes the function that sends an iterable as server-sent events. */
export function eventsWriter(
  schemas: Readonly<Record<string, TypedSchema>>,
): (value: unknown, status: number, exchange: Exchange) => BodyInit {
  const write = eventText(schemas)
  return (iterable, status, exchange) => {
    const feed = new Feed(new Items(iterable, write, status), closingOf(exchange))
    keepOpen(exchange)
    return streamedBody(feed, exchange)
  }
}

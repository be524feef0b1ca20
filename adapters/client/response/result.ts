import type { Reading } from '../../../src/client/table.js'
import type { Decoding, Route } from '../../../src/client/table-parts.js'
import { follow } from '../slots.js'
import { parsed } from './restore.js'
import { eventsOf, valuesOf } from './streams.js'

const READERS: Record<Decoding['as'], (response: Response, slot: Reading) => unknown> = {
  json: async (response, slot) => parsed(await response.text(), slot),
  lines: valuesOf,
  events: eventsOf,
  // `text()` would drop a byte-order mark.
  text: async (response) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(await response.arrayBuffer()),
  blob: (response) => response.blob(),
  stream: (response) => response.body,
  none: () => undefined,
}

/** For a success that the route does not declare. A stream may never end, so it is not read. */
function byMediaType(type: string): Decoding['as'] {
  if (/event-stream|ndjson|jsonl/.test(type)) return 'stream'
  return /[/+]json/.test(type) ? 'json' : /^text\//.test(type) ? 'text' : type === ';' ? 'none' : 'blob'
}

function decodingOf({ ok, status, headers }: Response, { responses = {} }: Route): Decoding | undefined {
  const type = `${headers.get('content-type')?.toLowerCase() ?? ''};`
  const declared = responses[status] ?? responses[ok ? 'success' : 'failure']
  const named = declared?.find((each) => each.type && type.startsWith(each.type))
  if (named) return named
  if (!ok && type.startsWith('application/problem+json')) return { as: 'json' }
  return ok && !declared ? { as: byMediaType(type) } : declared?.find((each) => !each.type)
}

/** Reads a response. One that is not what the route declares, such as a proxy's page, is a problem. */
export async function resultOf(response: Response, route: Route): Promise<object> {
  const { ok, status, statusText } = response
  const decoding = decodingOf(response, route)
  try {
    if (decoding) return { ok, status, data: await READERS[decoding.as](response, follow(decoding.slot)), response }
  } catch (error) {
    // Any other error is that of a connection that broke.
    if (!(error instanceof SyntaxError)) throw error
  }
  const title = (!ok && statusText) || 'Unexpected Response'
  return { ok: false, status, data: { type: 'about:blank', title, status }, response }
}

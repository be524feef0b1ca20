import type { Exchange } from '../../binding/exchange.js'
import { chain } from '../../eventually.js'
import { canCutResponses } from '../../runtimes/cutting.js'
import type { TypedSchema } from '../../schema/types.js'
import { jsonThrough } from '../output.js'
import { oneLine, streamedBody } from './body.js'
import { type End, Items } from './items.js'

/** Writing to a socket costs more than making a line, so lines that are at hand share a chunk of about this length. */
const CHUNK_LENGTH = 16_384
/** An async generator that waits for nothing gives an item within this many turns of the microtask queue. */
const PROMPT_TURNS = 12

/** Where a failed stream would look whole, it ends with this line. It is no JSON, so no reader passes over it. */
const CUT_SHORT = 'The stream was cut short.\n'

/** Waits for one line, and adds those that follow it without a pause. */
async function chunkOf(items: Items): Promise<string | End> {
  let chunk = ''
  while (chunk.length < CHUNK_LENGTH) {
    let line = items.poll()
    for (let turn = 0; line === undefined && turn < PROMPT_TURNS; turn++) {
      await undefined
      line = items.poll()
    }
    if (typeof line === 'string') chunk += line
    else if (chunk) break
    else if (line) return line
    else await new Promise<void>((resolve) => (items.onReady = resolve))
  }
  return oneLine(chunk)
}

const ended = (json: string): string => `${json}\n`

/** Makes the function that sends an iterable as JSON Lines. */
export function linesWriter(schema: TypedSchema): (value: unknown, status: number, exchange: Exchange) => BodyInit {
  const json = jsonThrough(schema)
  return (iterable, status, exchange) => {
    const items = new Items(iterable, (item) => chain(json(item), ended), status)
    let mustTell = !canCutResponses()
    async function next(): Promise<string | End> {
      const chunk = await chunkOf(items)
      if (typeof chunk === 'string' || !('error' in chunk) || !mustTell) return chunk
      mustTell = false
      return CUT_SHORT
    }
    return streamedBody({ next, stop: () => items.stop() }, exchange)
  }
}

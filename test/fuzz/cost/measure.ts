import { handler } from 'reqbind'
import { MEDIA } from './media.js'
import { expand } from './templates.js'

/** An import that skips bad lines gives up after this many, as the manual advises. */
const MOST_BAD_LINES = 100

async function consume(kind, value) {
  let bad = 0
  if (typeof value === 'function') value({ etag: 'v1', modified: new Date(0) })
  if (kind === 'parts') for await (const { stream } of value) await stream.pipeTo(new WritableStream())
  if (kind === 'jsonLines') for await (const line of value) if (line.isErr() && ++bad > MOST_BAD_LINES) break
}

/** Makes a function that sends a recipe's request once, or `undefined` if the recipe does not fit its medium. */
export function senderOf(medium, extractor, recipe) {
  const { size, request, route } = MEDIA[medium]
  const input = expand(recipe, size)
  if (input === undefined) return undefined
  const make = request(input)
  const respond = ({ value }) => consume(extractor.kind, value).then(() => new Response())
  const handle = handler({ value: extractor }, respond, route)
  return async () => {
    const sent = make()
    const [cpu, heap] = [process.cpuUsage(), process.memoryUsage().heapUsed]
    const response = await handle(sent)
    const text = await response.text()
    const { user, system } = process.cpuUsage(cpu)
    const mb = (process.memoryUsage().heapUsed - heap) / 1e6
    return { status: response.status, text, ms: (user + system) / 1000, mb }
  }
}

/** The cheapest of some runs, because compiling and collecting for earlier requests only ever add. */
export async function cheapest(send, runs) {
  let best = await send()
  while (--runs > 0) best = [best, await send()].sort((a, b) => a.ms - b.ms)[0]
  return best
}

const ordinary = {}

/** Milliseconds of processor time for a full ordinary request. */
export async function ordinaryMs(medium) {
  const { extractor, ...recipe } = MEDIA[medium].ordinary
  ordinary[medium] ??= await cheapest(senderOf(medium, extractor, recipe), 8)
  if (ordinary[medium].status !== 200) throw new Error(`The ordinary request is refused: ${ordinary[medium].text}`)
  return ordinary[medium].ms
}

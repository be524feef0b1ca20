import type { Stream } from '../../../runtimes/platform.js'
import { withLength } from '../../../runtimes/workerd.js'
import type { DropTest } from '../framework.js'
import { after, afterInBackground, nextTask, type Timer } from '../timers.js'
import { withBody } from './copy.js'
import { Relay } from './relay.js'

/** A body that was a string or bytes ends within this many turns of the microtask queue. */
const WHOLE_TURNS = 32
/** How long outer middleware gets to take up a response before it is asked if that was dropped. */
const FIRST_CHECK_MS = 10
const SLOWEST_CHECK_MS = 250

export interface Watch {
  readonly idleMs: number
  /** The request as the runtime gave it. */
  readonly request: Request
  /** Whether nothing will send this response, where that can be known. */
  readonly hasDropped: DropTest | undefined
  /** Called once, when the body's source has ended, failed or been cancelled. */
  readonly onEnd: (error?: unknown) => void
}

/** A stream that ends with nothing, but not at once, or a server would announce its length as 0. */
const emptied = (): ReadableStream =>
  new ReadableStream({ pull: (controller) => nextTask().then(() => controller.close()) })

/** A stream that has ended already. Some servers send the length of such a one. */
function ended(chunks: readonly Uint8Array[]): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk)
      controller.close()
    },
  })
}

/** A response that streams from the relay, and cancels it once its reader is gone or stays away. */
function streamed(
  response: Response,
  relay: Relay,
  { idleMs, request, hasDropped }: Watch,
  stream: Stream | undefined,
): Response {
  const isHead = request.method === 'HEAD'
  const { signal } = request
  let output: ReadableStreamDefaultController<Uint8Array>
  let idle: Timer | undefined
  let check: Timer | undefined

  function abandon(why: string): void {
    if (relay.isOver) return
    const reason = new Error(why)
    void relay.cancel(reason)
    // An error makes a server cut off a stalled client. HEAD has no body to get wrong, and must not fail.
    if (isHead) output.close()
    else output.error(reason)
  }

  function startIdling(): void {
    if (!relay.isOver)
      idle = afterInBackground(idleMs, () => abandon(`Nobody read the response for ${idleMs} ms (idleMs).`))
  }

  function checkDropped(ms: number): void {
    check = afterInBackground(ms, () => {
      if (body.locked) return
      if (isHead || hasDropped?.(sent)) abandon('The response was not sent.')
      else checkDropped(Math.min(ms * 2, SLOWEST_CHECK_MS))
    })
  }

  /** While a client waits here the response is not idle, however quiet its source. No client waits on HEAD. */
  async function pull(): Promise<void> {
    if (!isHead) clearTimeout(idle)
    const chunk = await relay.next()
    if (chunk === undefined) return output.close()
    if (!isHead) startIdling()
    output.enqueue(chunk)
  }

  /** A server that finds the first chunk ready may wait a moment for the end, and then send the length. */
  function start(controller: ReadableStreamDefaultController<Uint8Array>): void {
    output = controller
    const first = relay.nextNow()
    if (first) output.enqueue(first)
  }

  // With no high-water mark, `pull` runs only when someone really reads.
  const source = new ReadableStream<Uint8Array>(
    { start, pull, cancel: (reason) => relay.cancel(reason) },
    { highWaterMark: 0 },
  )
  const body = withLength(source, stream?.length)
  const sent = withBody(response, body, stream)
  // This makes a standard response of a light one, so that @hono/node-server sends it as it would have the original.
  if (!stream?.given) void sent.body
  if (relay.isOver) return sent

  // Most servers cancel the body when the client leaves, so they get the first turn. This is for those that do not.
  const onAbort = (): void => void after(0, () => abandon('The client disconnected.'))
  if (signal.aborted) onAbort()
  else signal.addEventListener('abort', onAbort)
  function stopWatching(): void {
    clearTimeout(idle)
    clearTimeout(check)
    signal.removeEventListener('abort', onAbort)
  }
  relay.onStop = stopWatching
  startIdling()
  if (hasDropped) checkDropped(FIRST_CHECK_MS)
  return sent
}

/** Gives a copy of the response whose body reports its end. `stream` is what the server knows of that body. */
export async function watchResponse(response: Response, watch: Watch, stream: Stream | undefined): Promise<Response> {
  const relay = new Relay(response.body as ReadableStream<Uint8Array>, watch.idleMs, watch.onEnd)
  try {
    for (let turn = 0; turn < WHOLE_TURNS && !relay.isOver; turn++) await undefined
    // A framework's middleware may still read the body on HEAD. A server would read an endless one for ever.
    const isUnwanted = watch.request.method === 'HEAD' && !watch.hasDropped
    // A `Blob` takes a moment longer on Node, and HEAD should have its length.
    if (isUnwanted && !stream && !relay.isOver) await nextTask()
    const chunks = relay.all
    // One piece of an unknown kind was most likely text or bytes, which a server sends with their length.
    const isBytes = !stream && chunks && chunks.length < 2 && chunks.every((chunk) => chunk instanceof Uint8Array)
    if (isBytes && !response.headers.has('transfer-encoding'))
      return withBody(response, (chunks[0] ?? new Uint8Array()) as BodyInit, stream)
    if (chunks) return withBody(response, withLength(ended(chunks), stream?.length), stream)
    if (!isUnwanted) return streamed(response, relay, watch, stream)
    void relay.cancel(new Error('The response to HEAD has no body.'))
    return withBody(response, emptied(), stream)
  } catch (error) {
    await relay.cancel(error)
    throw error
  }
}

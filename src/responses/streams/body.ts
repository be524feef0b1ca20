import { type Exchange, waitUntil } from '../../binding/exchange.js'
import { nextTask } from '../../context/lifetime/timers.js'
import type { End } from './items.js'

/** Where a streamed body comes from. */
export interface Supply {
  /** The next piece. It never rejects. */
  next(): Promise<string | End>
  /** Settles when the user's iterator is done with the request's resources. It may be called again. */
  stop(): Promise<unknown>
}

const ENCODER = /* @__PURE__ */ new TextEncoder()

/** JSON lets these stand in a string, but some readers start a new line at them, as Python's do. */
const LINE_BREAKS = /[\u0085\u2028\u2029]/g

/** JSON text that no reader takes for more than one line. */
export const oneLine = (json: string): string =>
  json.replace(LINE_BREAKS, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** So many characters are sent, twice at most, before the process gets to do anything else. */
const TURN_LENGTH = 262_144

/** A body that takes a piece only when the server asks for one, and stops its supply however it ends. */
export function streamedBody(supply: Supply, exchange: Exchange): ReadableStream<Uint8Array> {
  const { request } = exchange.root
  const { signal } = request
  let output: ReadableStreamDefaultController<Uint8Array>
  let isOpen = true
  let isFinishing = false
  let onStopped: (() => void) | undefined
  let sinceTurn = 0
  let turn: Promise<void> | undefined

  function stop(): Promise<unknown> {
    signal.removeEventListener('abort', onAbort)
    return supply.stop().finally(onStopped)
  }

  async function finish(end: End): Promise<void> {
    if (isFinishing) return
    isFinishing = true
    const outcome: End = await stop().then(
      () => end,
      (error) => ({ error, ...end }),
    )
    // A server that sees a body end at once sends it with a length. That would pass a cut one off as whole.
    if ('error' in outcome || request.method === 'HEAD') await nextTask()
    if (!isOpen) return
    isOpen = false
    if ('error' in outcome) output.error(outcome.error)
    else output.close()
  }

  /** Most servers cancel the body when the client leaves. This is for those that do not. */
  function onAbort(): void {
    void finish({ error: signal.reason })
  }

  function start(controller: typeof output): void {
    output = controller
    if (signal.aborted) onAbort()
    else if (request.method === 'HEAD') void finish({})
    else signal.addEventListener('abort', onAbort)
  }

  async function pull(): Promise<void> {
    // A worker would otherwise be dropped with its client, before the iterator has heard of that.
    if (!onStopped && !isFinishing) waitUntil(exchange, new Promise<void>((resolve) => (onStopped = resolve)))
    const piece = await supply.next()
    if (typeof piece !== 'string') return finish(piece)
    if (isOpen) output.enqueue(ENCODER.encode(piece))
    if ((sinceTurn += piece.length) < TURN_LENGTH) return
    // Some servers never wait for the client. With items that are always ready, they would not even notice it leave.
    await turn
    turn = nextTask()
    sinceTurn = 0
  }

  async function cancel(): Promise<void> {
    isOpen = false
    await stop()
  }

  return new ReadableStream({ start, pull, cancel }, { highWaterMark: 0 })
}

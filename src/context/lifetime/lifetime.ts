import type { Host } from '../../binding/exchange.js'
import type { Eventually } from '../../eventually.js'
import { bodyOf, defaultIdleMs } from '../../runtimes/ask.js'
import type { Body } from '../../runtimes/platform.js'
import { type Cleanup, unwindLate } from './cleanup.js'
import type { Judge } from './judge.js'
import { watchFile } from './sending/file.js'
import { Offers } from './sending/offers.js'
import { watchResponse } from './sending/watch.js'
import { type Change, STATES, type State } from './states.js'

const ALONE = 'scope.defer() has no response to wait for under extract() alone. Use handler(), route() or bind().'

/** Whoever can tell that a response will not be sent. */
export type Sender = Pick<Host, 'hasDropped'>

/** Keeps a request's late cleanups waiting while anything holds it: a layer at work, or a body on its way. */
export class Lifetime {
  readonly #judge: Judge
  #state: State = 'unopened'
  #holds = 0
  #idleMs: number | undefined = undefined
  #cleanups: Cleanup[] | undefined = undefined
  #offers: Offers | undefined = undefined
  #settle: (() => void) | undefined = undefined

  constructor(judge: Judge) {
    this.#judge = judge
  }

  get isHeld(): boolean {
    return this.#state === 'held'
  }

  get hasCleanups(): boolean {
    return this.#cleanups !== undefined
  }

  /** The shortest limit that any cleanup asked for. */
  get idleMs(): number {
    return this.#idleMs ?? defaultIdleMs()
  }

  limitIdling(ms: number): void {
    this.#idleMs = Math.min(ms, this.#idleMs ?? ms)
  }

  /** Asks the host, once, to stay alive until the last cleanup has ended. */
  extend(host: { waitUntil(work: Promise<unknown>): void }): void {
    if (!this.#settle && this.#state !== 'over') host.waitUntil(new Promise<void>((settle) => (this.#settle = settle)))
  }

  defer(cleanup: Cleanup): void {
    const action = STATES[this.#state].defer
    if (action === 'queue') (this.#cleanups ??= []).push(cleanup)
    else if (action === 'run') void unwindLate([cleanup], this.#judge.final)
    else {
      const error = new Error(ALONE)
      // Whatever was opened is closed all the same.
      void unwindLate([cleanup], { error })
      throw error
    }
  }

  hold(): void {
    if (this.#holds++ === 0) this.#change('hold')
  }

  release(): void {
    if (--this.#holds > 0) return
    this.#change('lastRelease')
    const cancelled = this.#offers?.cancelUnsent(this.idleMs)
    if (cancelled) void cancelled.then(() => this.#clean())
    else this.#clean()
  }

  /** Holds on for something that outlasts its layer. Gives the function to call at its end, with its error if it failed. */
  holdForBody(): (error?: unknown) => void {
    let isOver = false
    this.hold()
    return (error) => {
      if (isOver) return
      isOver = true
      if (error !== undefined) this.#judge.recordBrokenBody(error)
      this.release()
    }
  }

  /** Notes a response that goes to an outer layer. */
  offer(response: Response): Response {
    this.#offers ??= new Offers()
    this.#offers.add(response)
    return response
  }

  /** Notes a response that is sent as it is. */
  exempt(response: Response): Response {
    this.#offers?.take(response)
    return response
  }

  /** Holds on until the body of a response that leaves is over. */
  follow(response: Response, request: Request, sender: Sender | undefined): Eventually<Response> {
    this.#offers?.take(response)
    const body = bodyOf(response)
    return body?.kind === 'whole' ? response : this.#watch(response, body, request, sender)
  }

  #watch(
    response: Response,
    body: Exclude<Body, { kind: 'whole' }> | undefined,
    request: Request,
    sender: Sender | undefined,
  ): Eventually<Response> {
    if (body?.kind === 'blob') {
      const end = this.holdForBody()
      return body
        .load()
        .then(() => end(), end)
        .then(() => response)
    }
    if (!response.body || response.body.locked) return response
    const hasDropped = sender?.hasDropped?.bind(sender)
    const watch = { idleMs: this.idleMs, request, hasDropped, onEnd: this.holdForBody() }
    if (body?.kind === 'file') {
      watchFile(response, watch)
      return response
    }
    const watched = watchResponse(response, watch, body)
    // A body that could not be read at all has no end to wait for.
    if (!response.body.locked) watch.onEnd()
    return watched
  }

  #change(change: Change): void {
    this.#state = STATES[this.#state][change] ?? this.#state
    if (this.#state === 'over') this.#settle?.()
  }

  #clean(): void {
    const unwound = this.#cleanups && unwindLate(this.#cleanups, this.#judge.final)
    if (unwound instanceof Promise) void unwound.then(() => this.#change('cleanupsDone'))
    else this.#change('cleanupsDone')
  }
}

import { type Exchange, waitUntil } from '../../binding/exchange.js'
import type { Eventually } from '../../eventually.js'
import { bodyOf, defaultIdleMs } from '../../runtimes/ask.js'
import { type Cleanup, unwindLate } from './cleanup.js'
import type { DropTest } from './framework.js'
import type { Judge } from './judge.js'
import { watchBody } from './sending/body.js'
import { Offers } from './sending/offers.js'
import { type Change, STATES, type State } from './states.js'

const ALONE = 'scope.defer() has no response to wait for under extract() alone. Use handler(), route() or bind().'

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
  extend(exchange: Exchange): void {
    if (this.#settle || this.#state === 'over') return
    waitUntil(exchange, new Promise<void>((settle) => (this.#settle = settle)))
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

  /**
   * Holds on for something that outlasts its layer. `watch` calls `end` when that is over, with its error if it
   * failed. If `watch` itself throws or rejects, the hold ends too.
   */
  holdFor<T>(watch: (end: (error?: unknown) => void) => T): T {
    let isOver = false
    const end = (error?: unknown): void => {
      if (isOver) return
      isOver = true
      if (error !== undefined) this.#judge.recordLateError(error)
      this.release()
    }
    this.hold()
    try {
      const watching = watch(end)
      if (watching instanceof Promise) watching.catch(end)
      return watching
    } catch (error) {
      end(error)
      throw error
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
  follow(response: Response, request: Request, hasDropped: DropTest | undefined): Eventually<Response> {
    this.#offers?.take(response)
    const body = bodyOf(response)
    if (body?.kind === 'whole') return response
    return this.holdFor((onEnd) => watchBody(response, body, { idleMs: this.idleMs, request, hasDropped, onEnd }))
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

import { attach, attached, type Exchange, type RequestStore } from '../binding/exchange.js'
import type { Eventually } from '../eventually.js'
import { IDLE_MS } from '../limits.js'
import { toResponse } from '../problems/problem.js'
import { type Cleanup, type Outcome, reportLate, unwind, unwindLate } from './cleanup.js'
import { cancelWithin, watchResponse } from './watch.js'

/** Options of `scope.defer`. */
export interface DeferOptions {
  /** `'handler'` runs it before the response leaves, where a throw still makes the response an error. */
  readonly until?: 'handler' | undefined
  /** How long the response may go unread before it counts as abandoned. Default 30,000. */
  readonly idleMs?: number | undefined
}

const hasFailed = (outcome: Outcome): boolean => 'error' in outcome

/** A bad upload that showed only in mid-stream is the client's fault, whatever the handler made of it. */
function withLateProblem({ lateProblem }: Exchange, outcome: Outcome): Outcome {
  const { response } = outcome
  const isAnswered = response && response.status >= 300 && response.status < 500 && !hasFailed(outcome)
  if (!lateProblem || isAnswered) return outcome
  response?.body?.cancel().catch(() => {})
  return { response: toResponse(lateProblem) }
}

/**
 * One request's keys, provided values and cleanups. Each filter or handler at work is a layer.
 * Late cleanups wait for every layer and for the outermost one's response.
 */
export class Store implements RequestStore {
  readonly values: Map<object, unknown> = new Map()
  /** The keys whose filters are skipped. */
  overridden: Set<object> | undefined = undefined
  /** The layers at work, outermost first, each with the cleanups due when it returns. */
  readonly #layers: { readonly exchange: Exchange; commits: Cleanup[] | undefined }[] = []
  #owner: Exchange | undefined = undefined
  #holds = 0
  #late: Cleanup[] | undefined = undefined
  #idleMs: number | undefined = undefined
  #outcome: Outcome = {}
  #onSettled: (() => void) | undefined = undefined

  get isOpen(): boolean {
    return this.#layers.length > 0
  }

  enter(exchange: Exchange, work: (exchange: Exchange) => Eventually<Response>): Eventually<Response> {
    exchange.store = this
    attach(exchange.request, exchange)
    this.#layers.push({ exchange, commits: undefined })
    this.#owner ??= exchange
    this.#holds++
    let response: Eventually<Response>
    try {
      response = work(exchange)
    } catch (error) {
      return this.#leave(exchange, { error })
    }
    if (!(response instanceof Promise)) return this.#leave(exchange, { response })
    return response.then(
      (response) => this.#leave(exchange, { response }),
      (error: unknown) => this.#leave(exchange, { error }),
    )
  }

  defer(exchange: Exchange, cleanup: Cleanup, { until, idleMs }: DeferOptions): void {
    if (!this.#holds) {
      const isAlone = !this.#owner
      const error = new Error(
        'scope.defer() has no response to wait for under extract() alone. Use handler(), route() or bind().',
      )
      // Whatever was opened is closed all the same.
      void unwindLate([cleanup], isAlone ? { error } : this.#outcome)
      if (isAlone) throw error
      return
    }
    if (!this.#onSettled) exchange.waitUntil(new Promise<void>((settle) => (this.#onSettled = settle)))
    if (idleMs !== undefined) this.#idleMs = Math.min(idleMs, this.#idleMs ?? idleMs)
    // `extract` is no layer itself, so its commits belong to the one around it.
    const layer =
      until &&
      (this.#layers.find((each) => each.exchange === exchange) ??
        this.#layers.find((each) => each.exchange === exchange.parent))
    if (layer) (layer.commits ??= []).push(cleanup)
    else (this.#late ??= []).push(cleanup)
  }

  #leave(exchange: Exchange, raw: Outcome): Eventually<Response> {
    const outcome = withLateProblem(exchange, raw)
    // A framework that caught an error has answered it, so cleanups see it and it is not thrown again.
    const caught = outcome === raw ? exchange.caught : undefined
    const seen = caught === undefined ? outcome : { ...outcome, error: caught }
    const commits = this.#layers.find((layer) => layer.exchange === exchange)?.commits
    if (!commits) return this.#send(exchange, outcome, seen)

    const committing = unwind(commits, seen, (error, sofar) => {
      if (!hasFailed(sofar)) return { error }
      reportLate(error)
      return sofar
    })
    return committing.then(async (after) => {
      if (after === seen) return this.#send(exchange, outcome, seen)
      if (outcome.response?.body) await cancelWithin(this.#idleMs ?? IDLE_MS, outcome.response.body, after.error)
      return this.#send(exchange, after, after)
    })
  }

  #send(exchange: Exchange, outcome: Outcome, seen: Outcome): Response {
    this.#layers.splice(
      this.#layers.findIndex((layer) => layer.exchange === exchange),
      1,
    )
    if (attached(exchange.request) === exchange) attach(exchange.request, exchange.parent)
    // An error stays on record, even where an outer layer turns it into a response.
    this.#outcome = hasFailed(this.#outcome) ? { ...this.#outcome, ...seen } : seen
    let { response } = outcome
    try {
      if (response && this.#late && exchange === this.#owner) response = this.#holdFor(response, exchange)
    } finally {
      this.#release()
    }
    if (hasFailed(outcome)) throw outcome.error
    return response as Response
  }

  /** Keeps the late cleanups waiting until the response's body is over. */
  #holdFor(response: Response, { root, host }: Exchange): Response {
    const { status, statusText, headers, body } = response
    if (!body) return response
    const idleMs = this.#idleMs ?? IDLE_MS
    const onEnd = (error?: unknown): void => {
      if (error !== undefined) this.#outcome = { error, ...this.#outcome }
      this.#release()
    }
    const { method, signal } = root.request
    let sent: Response
    if (method === 'HEAD') {
      // Routers drop the body of a HEAD response without cancelling it.
      void cancelWithin(idleMs, body).then(onEnd)
      sent = new Response(null, { status, statusText, headers })
    } else {
      sent = watchResponse(response, {
        idleMs,
        signal,
        onEnd,
        hasDropped: (watched) => host?.hasDropped?.(watched) ?? false,
      })
    }
    this.#holds++
    return sent
  }

  #release(): void {
    if (--this.#holds > 0) return
    if (this.#late) void unwindLate(this.#late, this.#outcome).then(this.#onSettled)
    else this.#onSettled?.()
  }
}

export const openStore = (): Store => new Store()

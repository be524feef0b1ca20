import type { Exchange, RequestStore } from '../../binding/exchange.js'
import type { Extractor } from '../../binding/extractor.js'
import { chain, type Eventually } from '../../eventually.js'
import { notePassing, streamOf, watchUpgrade } from '../../runtimes/ask.js'
import { type Cleanup, hasFailed, type Outcome, report, unwindCommits } from './cleanup.js'
import { type DropTest, dropTestOf, frameworkOf, isAskedLate, isCalledByFramework } from './framework.js'
import { Judge } from './judge.js'
import { withLateProblem } from './late-problem.js'
import { Lifetime } from './lifetime.js'
import { cancelWithin } from './sending/relay.js'
import { withSocketHeld } from './sending/upgrade.js'
import { type Layer, Stack } from './stack.js'
import { thrownIn } from './thrown.js'
import { Values } from './values.js'

/** Options of `scope.defer`. */
export interface DeferOptions {
  /** `'handler'` runs it before the response leaves, where a throw still makes the response an error. */
  readonly until?: 'handler' | undefined
  /** How long the response may go unread before it counts as abandoned. Default 30,000, and 20,000 on Cloudflare. */
  readonly idleMs?: number | undefined
}

/** For a layer that ends after the request has been answered: nothing will send its response. */
const ALWAYS_DROPPED: DropTest = () => true

/** Holds one request's values and cleanups. Each filter or handler is a layer that it opens and closes. */
export class Store implements RequestStore {
  readonly values: Values = new Values()
  /** Set by the ambient filter: runs code as part of a request, or of none. */
  runAs: (<T>(store: Store | undefined, run: () => T) => T) | undefined = undefined
  /** The filter or handler that was entered last. */
  latest: Exchange | undefined = undefined
  readonly #stack = new Stack()
  readonly #judge = new Judge()
  readonly #lifetime = new Lifetime(this.#judge)
  #hasDeferred = false
  #hasForeignCode = false

  get isOpen(): boolean {
    return !this.#stack.isEmpty
  }

  get hasCleanups(): boolean {
    return this.#lifetime.hasCleanups
  }

  get hasReleased(): boolean {
    return !this.#lifetime.isHeld && this.#lifetime.hasCleanups
  }

  isOvertaken(exchange: Exchange): boolean {
    const isRefused = this.#judge.isRefused || frameworkOf(exchange)?.caught?.() !== undefined
    return isRefused && this.#stack.layerOf(exchange) !== undefined
  }

  enter(exchange: Exchange, work: (exchange: Exchange) => Eventually<Response>): Eventually<Response> {
    const layer = this.open(exchange)
    let response: Eventually<Response>
    try {
      response = work(exchange)
    } catch (error) {
      return this.close(layer, { error })
    }
    if (!(response instanceof Promise)) return this.close(layer, { response })
    return response.then(
      (response) => this.close(layer, { response }),
      (error: unknown) => this.close(layer, { error }),
    )
  }

  /** Begins a layer, for a caller that awaits the work itself. It must be closed, whatever happens. */
  open(exchange: Exchange): Layer {
    exchange.store = this
    const layer = this.#stack.push(exchange)
    this.latest = exchange
    this.#judge.restart()
    this.#lifetime.hold()
    return layer
  }

  /**
   * Ends a layer: runs its commits, and gives its response or throws its error. Whatever throws on the way becomes
   * the layer's error, so every way through here ends in `#leave`, once.
   */
  close(layer: Layer, given: Outcome): Eventually<Response> {
    let outcome: Outcome
    let seen: Outcome
    try {
      outcome = this.#amend(layer, given)
      seen = this.#judge.weigh(outcome)
    } catch (error) {
      outcome = seen = { error }
    }
    if (!layer.commits) return this.#leave(layer, outcome, seen)
    return chain(unwindCommits(layer.commits, seen), (after) =>
      after === seen ? this.#leave(layer, outcome, seen) : this.#fail(layer, outcome, after.error),
    )
  }

  /** `source` is the key or provider whose value the cleanup belongs to. */
  defer(exchange: Exchange, source: Extractor | undefined, run: Cleanup, { until, idleMs }: DeferOptions): void {
    const cleanup: Cleanup = (outcome) => (this.runAs ? this.runAs(this, () => run(outcome)) : run(outcome))
    // `extract` is no layer itself, so its commits belong to the one around it.
    const layer = until && (this.#stack.layerOf(exchange) ?? this.#stack.layerOf(exchange.parent))
    if (layer) (layer.commits ??= []).push(() => source && this.values.forget(source), cleanup)
    else this.#lifetime.defer(cleanup)
    if (idleMs !== undefined) this.#lifetime.limitIdling(idleMs)
    this.#hasDeferred = true
    if (!layer) this.#expectCleanups(exchange)
    // The host is asked now to wait, because a timeout around every layer can answer without the store's knowledge.
    if (this.#judge.isAnswered || !isAskedLate(exchange.root)) this.#lifetime.extend(exchange)
  }

  hold(until: PromiseLike<unknown>): void {
    this.#lifetime.holdFor((end) => void until.then(() => end(), end))
  }

  /** A filter is about to call a function that is not reqbind's, such as a router. */
  expectForeignCode({ root }: Exchange): void {
    this.#hasForeignCode = true
    if (this.hasCleanups) watchUpgrade(root)
  }

  /** A router may copy the response that opens a WebSocket. A plain handler on the runtime's own server has none. */
  #expectCleanups(exchange: Exchange): void {
    const framework = frameworkOf(exchange)
    framework?.expectCleanups?.()
    if (framework || this.#hasForeignCode || exchange.root.isFromWire) watchUpgrade(exchange.root)
  }

  /** What a layer gives in the end, which a thrown problem, a bad upload or a WebSocket can change. */
  #amend({ exchange, isOutermost }: Layer, given: Outcome): Outcome {
    const answered = hasFailed(given) ? thrownIn(exchange, given.error) : given
    const caught = exchange.thrown ?? frameworkOf(exchange)?.caught?.()
    if (caught !== undefined) this.#judge.blame(caught)
    const outcome = withLateProblem(exchange, answered)
    if (!this.hasCleanups) return outcome
    if (outcome.response) notePassing(exchange.root, outcome.response)
    return isOutermost ? withSocketHeld(exchange, outcome, this.#lifetime) : outcome
  }

  /** A commit has thrown, so nothing of the success may be sent. */
  async #fail(layer: Layer, { response }: Outcome, error: unknown): Promise<Response> {
    let outcome: Outcome = { error }
    try {
      const stream = response && streamOf(response)
      if (stream) await cancelWithin(this.#lifetime.idleMs, stream, error)
      outcome = thrownIn(layer.exchange, error, frameworkOf(layer.exchange)?.discard?.())
      if (outcome.response) this.#judge.blame(error)
    } catch (second) {
      report(second)
    }
    return this.#leave(layer, outcome, { ...outcome, error })
  }

  /** Gives up the layer's hold, whatever else happens. `outcome` is what it gives, and `seen` what its commits were told. */
  #leave(layer: Layer, outcome: Outcome, seen: Outcome): Eventually<Response> {
    const { exchange, isOutermost } = layer
    const { responseHeaders, addHeaders } = exchange.root
    try {
      this.#stack.remove(layer)
      this.#judge.record(seen)
      if (hasFailed(outcome)) throw outcome.error
      if (!outcome.response) return undefined as never
      const sent = this.#send(layer, outcome.response)
      return isOutermost && addHeaders ? chain(sent, addHeaders) : sent
    } catch (error) {
      if (!hasFailed(outcome)) this.#judge.recordLateError(error)
      if (isCalledByFramework(exchange)) this.#judge.blame(error)
      if (isOutermost && responseHeaders) frameworkOf(exchange)?.expectError?.(responseHeaders)
      throw error
    } finally {
      if (isOutermost) this.#judge.answer(seen)
      this.#lifetime.release()
      if (isOutermost && this.#hasDeferred) this.#lifetime.extend(exchange)
    }
  }

  /** Ties the late cleanups to a layer's response. */
  #send({ exchange, isOutermost }: Layer, response: Response): Eventually<Response> {
    const lifetime = this.#lifetime
    if (!lifetime.hasCleanups) return response
    const { parent, root } = exchange
    const { isAnswered } = this.#judge
    const hasDropped = dropTestOf(exchange)
    // After a timeout, middleware gives back the framework's own response. That is being sent, so it is left alone.
    const mayBeOvertaken = isAnswered || frameworkOf(exchange)?.caught?.() !== undefined
    if (mayBeOvertaken && hasDropped?.(response) === false) return lifetime.exempt(response)
    if (isOutermost) return lifetime.follow(response, root.request, hasDropped)
    if (!isAnswered || this.#stack.layerOf(parent)) return lifetime.offer(response)
    return lifetime.follow(response, root.request, ALWAYS_DROPPED)
  }
}

export const openStore = (): Store => new Store()

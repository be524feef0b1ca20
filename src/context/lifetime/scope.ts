import { answerOf, fromProvider } from '../../binding/answer.js'
import { extractorsOf } from '../../binding/declaration.js'
import type { Exchange } from '../../binding/exchange.js'
import type { Extractor, Spec } from '../../binding/extractor.js'
import { chain, type Eventually } from '../../eventually.js'
import { carryHeaders } from '../../problems/carry-headers.js'
import type { FailureOptions } from '../../problems/failure.js'
import { Problem, problem, Reply } from '../../problems/problem.js'
import { closingOf } from '../../runtimes/closing.js'
import type { Cleanup } from './cleanup.js'
import { responseHeadersOf } from './sending/headers.js'
import type { DeferOptions, Store } from './store.js'

/** Lets a filter or provider clean up after its request, set response headers, and notice a disconnect. */
export interface Scope {
  /**
   * Runs `cleanup` once the response's body has ended or been abandoned. Cleanups run in reverse order.
   * With `{ until: 'handler' }` it runs before the response leaves instead, which is the place to commit.
   */
  readonly defer: (cleanup: Cleanup, options?: DeferOptions) => void
  /** Aborts when the client disconnects. */
  readonly signal: AbortSignal
  /** Headers for whatever response leaves. The response's own win, but `Set-Cookie`, `Vary` and `Link` get both. */
  readonly headers: Headers
  /** Aborts when `close()` of `serve` begins. All requests share it, so remove your listener in a cleanup. */
  readonly closing: AbortSignal
}

/** This stands outside the constructor. V8 would put a function that is written there in its old generation. */
const deferring =
  (exchange: Exchange, source: Extractor | undefined): Scope['defer'] =>
  (cleanup, options = {}) => {
    // Catches `defer(connection.close())` now. It would otherwise fail after the response has left.
    if (typeof cleanup !== 'function') throw new TypeError('scope.defer() takes a function.')
    const store = exchange.store as Store
    store.defer(exchange, source, cleanup, options)
  }

class ExchangeScope implements Scope {
  /** A property, so that it can be destructured. */
  readonly defer: Scope['defer']
  readonly #exchange: Exchange
  #closing: AbortSignal | undefined

  constructor(exchange: Exchange, source: Extractor | undefined) {
    this.#exchange = exchange
    this.defer = deferring(exchange, source)
  }

  static exchangeOf(scope: Scope): Exchange {
    return (scope as ExchangeScope).#exchange
  }

  /** A getter, because some servers make the signal only when it is asked for. */
  get signal(): AbortSignal {
    return this.#exchange.root.request.signal
  }

  get headers(): Headers {
    return responseHeadersOf(this.#exchange)
  }

  get closing(): AbortSignal {
    return (this.#closing ??= closingOf(this.#exchange) ?? new AbortController().signal)
  }
}

export function exchangeOf(scope: Scope): Exchange {
  return ExchangeScope.exchangeOf(scope)
}

/** The `WWW-Authenticate` values of the spec's credentials, or `''` if it reads none. */
function challengesOf(spec: Spec): string {
  const challenges = [...extractorsOf(spec)].flatMap(
    (each) => (each as { options?: FailureOptions }).options?.headers?.['www-authenticate'] ?? [],
  )
  return [...new Set(challenges)].join(', ')
}

function withChallenge(refusal: Problem, challenge: string): Problem {
  if (refusal instanceof Reply) return new Reply(carryHeaders(refusal.response, [['www-authenticate', challenge]]))
  const headers = new Headers(refusal.headers)
  if (!headers.has('www-authenticate')) headers.set('www-authenticate', challenge)
  return problem(401, refusal.detail, { ...refusal, headers })
}

/**
 * Wraps a user's function as one that gives a value or a `Problem`. HTTP wants a challenge with every 401,
 * so a 401 of the function's own gets the challenges of the credentials that it read.
 */
export function scoped<Values>(
  spec: Spec,
  compute: (values: Values, scope: Scope) => unknown,
  read: (answer: unknown) => unknown = fromProvider,
): (values: unknown, exchange: Exchange, source?: Extractor) => Eventually<unknown> {
  const challenge = challengesOf(spec)
  const challenged = (outcome: unknown): unknown =>
    outcome instanceof Problem && outcome.status === 401 ? withChallenge(outcome, challenge) : outcome

  return (values, exchange, source) => {
    const outcome = answerOf(exchange, compute, values as Values, new ExchangeScope(exchange, source), read)
    return challenge ? chain(outcome, challenged) : outcome
  }
}

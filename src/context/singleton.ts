import { fromProvider } from '../binding/answer.js'
import { waitUntil } from '../binding/exchange.js'
import type { Provided } from '../binding/types.js'
import { adopt, type Eventually } from '../eventually.js'
import { Problem } from '../problems/problem.js'
import { exchangeOf } from './lifetime/scope.js'
import type { Store } from './lifetime/store.js'
import { type Provider, provide } from './provide.js'

/** An extractor of a value that all requests share. */
export interface Singleton<Value = unknown> extends Provider<Value, never, never> {
  /** The same value outside any request, as in a start-up job. If making it gives a problem, this rejects with it. */
  get(): Promise<Value>
}

/** workerd cancels a request that waits on another request's promise, unless it has a timer of its own. */
function waitFor(making: Promise<unknown>): Promise<unknown> {
  const timer = setInterval(() => {}, 1000)
  return making.finally(() => clearInterval(timer))
}

/**
 * Makes a value once, on first use. If that fails, the next use tries again. It takes no spec, so it cannot
 * capture a request.
 *
 * @example
 * const Database = singleton(() => connect(process.env.DATABASE_URL))
 */
export function singleton<A>(make: () => A): Singleton<Provided<A>> {
  /** What `make` answered, unless that was a failure. */
  let made: { readonly answer: Eventually<unknown> } | undefined

  function keep(answer: unknown): unknown {
    made = fromProvider(answer) instanceof Problem ? undefined : { answer }
    return answer
  }

  function forget(error: unknown): never {
    made = undefined
    throw error
  }

  function obtain(): Eventually<unknown> {
    if (made) return made.answer instanceof Promise ? waitFor(made.answer) : made.answer
    const answer = adopt<unknown>(make())
    if (!(answer instanceof Promise)) return keep(answer)
    made = { answer: answer.then(keep).catch(forget) }
    return made.answer
  }

  async function get(): Promise<unknown> {
    const outcome = fromProvider(await obtain())
    if (outcome instanceof Problem) throw outcome
    return outcome
  }

  const provider = provide({}, (_, scope) => {
    if (made) return obtain()
    const exchange = exchangeOf(scope)
    // `make` must not reach the first request through `current`.
    const { runAs } = exchange.store as Store
    const answer = runAs ? runAs(undefined, obtain) : obtain()
    // A worker may cancel a request whose client has left, and later requests would then wait for ever.
    if (answer instanceof Promise)
      waitUntil(
        exchange,
        answer.catch(() => {}),
      )
    return answer
  })
  return Object.assign(provider, { get }) as Singleton<Provided<A>>
}

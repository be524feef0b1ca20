import { fromProvider } from '../binding/answer.js'
import type { Spec } from '../binding/extractor.js'
import type { InputsOf, NeedsOf, SetsOf, Unwrapped, Values } from '../binding/types.js'
import { Problem } from '../problems/problem.js'
import { hasFailed, type Outcome, report } from './lifetime/cleanup.js'
import { type Provider, provide } from './provide.js'

/** A database gives back what its callback gave. So `run`'s result carries the type of its argument out again. */
// biome-ignore lint/suspicious/noConfusingVoidType: it must pass where a callback may give nothing
type Ran<Tx> = void & { readonly '~transaction': Tx }

type Run = <Tx>(tx: Tx) => Promise<Ran<Tx>>

type Carried<Result> = [Result] extends [never] ? unknown : Result extends Ran<infer Tx> ? Tx : never

/** The type that `run` was annotated to take, or else the one that came back through the database. */
type Handed<R, A> = R extends Run
  ? Carried<Extract<Unwrapped<A>, Ran<unknown>>>
  : R extends (tx: infer Tx) => unknown
    ? Tx
    : never

const NOT_AWAITED = 'The transaction ended without waiting for run(). Write (values, run) => db.transaction(run).'
const RETRIED = 'The database called run() again, but the handler runs only once. To retry a request, use around().'

const isSuccess = (outcome: Outcome): boolean => !hasFailed(outcome) && (outcome.response?.status ?? 500) < 400

/** The two ways to settle the promise that `run` gave. */
interface Waiting {
  commit(): void
  rollBack(reason: Error): void
}

/** One call of the user's function, which stays inside the database's callback until the request has its outcome. */
class OpenTransaction {
  /** Gives what the database hands to `run`, or a refusal that came before it. */
  readonly value: Promise<unknown>
  readonly #ended: Promise<unknown>
  /** Set for as long as the promise that `run` gave is pending. */
  #waiting: Waiting | undefined = undefined
  /** Once this is set, `run` rejects with it, and nothing counts as committed. */
  #fault: Error | undefined = undefined
  #hasRun = false

  constructor(begin: (run: (tx: unknown) => Promise<void>) => unknown) {
    let open: (tx: unknown) => void
    const opened = new Promise((resolve) => (open = resolve))
    this.#ended = this.#follow(() => begin((tx) => this.#run(() => open(tx))))
    const refused = this.#ended.then((answer) => (answer instanceof Problem ? answer : Promise.reject(this.#fault)))
    this.value = Promise.race([opened, refused])
  }

  /** Lets the database commit or roll back, and waits for that. It rejects if a success was not committed. */
  async end(outcome: Outcome): Promise<void> {
    const waiting = this.#waiting
    this.#waiting = undefined
    if (waiting && isSuccess(outcome)) return this.#commit(waiting)
    const reason = new Error('The request did not succeed, so its transaction rolls back.', { cause: outcome.error })
    if (!waiting) return void (this.#fault ??= reason)
    waiting.rollBack(reason)
    // The handler's refusal stands, even if the rollback fails.
    await this.#ended.catch((error) => [error, error?.cause].includes(reason) || report(error))
  }

  /** Calls the user's function, and notes if it ends before `run` has. */
  async #follow(call: () => unknown): Promise<unknown> {
    try {
      return fromProvider(await call())
    } finally {
      if (this.#waiting || !this.#hasRun) this.#fault ??= new Error(NOT_AWAITED)
    }
  }

  async #commit({ commit, rollBack }: Waiting): Promise<void> {
    if (this.#fault) rollBack(this.#fault)
    else commit()
    const answer = await this.#ended
    if (answer instanceof Problem) throw answer
    if (this.#fault) throw this.#fault
  }

  #run(open: () => void): Promise<void> {
    if (this.#hasRun) this.#fault ??= new Error(RETRIED)
    this.#hasRun = true
    const decided = new Promise<void>((commit, rollBack) => {
      if (this.#fault) return rollBack(this.#fault)
      this.#waiting = { commit, rollBack }
      open()
    })
    // A function that forgot to wait for it must not bring the process down.
    decided.catch(() => {})
    return decided
  }
}

/**
 * A provider of the transaction that a database hands to `run`. It commits once the handler has answered below 400,
 * and rolls back otherwise. The response waits for the commit, and a failed commit is a 500.
 *
 * @example
 * const Tx = transaction({}, (_, run) => db.transaction(run))
 */
export function transaction<S extends Spec, A, R extends (tx: never) => Promise<void> = Run>(
  spec: S,
  begin: (values: Values<S>, run: R) => A,
): Provider<Handed<R, A>, NeedsOf<S>, InputsOf<S>, SetsOf<S>> {
  return provide(spec, (values, { defer }) => {
    let open: OpenTransaction | undefined
    // This comes first, so that nothing is opened if `defer` throws.
    defer((outcome) => open?.end(outcome), { until: 'handler' })
    open = new OpenTransaction((run) => begin(values, run as unknown as R))
    return open.value
  }) as never
}

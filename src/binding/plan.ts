import { chain, type Eventually } from '../eventually.js'
import { Problem } from '../problems/problem.js'
import type { Exchange, RequestStore } from './exchange.js'
import { type Admit, Binding, type Extractor, Later, type Spec } from './extractor.js'
import { type Bound, settle } from './slots.js'

export type { Bound }

const inTurn =
  (first: Admit, second: Admit): Admit =>
  (exchange, binding) =>
    chain(first(exchange, binding), (refusal) => refusal ?? second(exchange, binding))

/** Passes an outcome that is a problem through the `messages` and `onProblem` filters around an exchange. */
function reviewed<T>(outcome: Eventually<T | Problem>, { review }: Exchange): Eventually<T | Problem> {
  return review ? chain(outcome, (each) => (each instanceof Problem ? review(each) : each)) : outcome
}

/** A spec, ready to run. */
export class Plan {
  readonly names: readonly string[]
  readonly openStore: (() => RequestStore) | undefined = undefined
  /** Runs the spec's filters and guards in declaration order. Most specs have none. */
  readonly admit: Admit | undefined = undefined
  readonly #spec: Spec
  readonly #reads: Extractor['~read'][] = []

  constructor(spec: Spec) {
    this.#spec = spec
    this.names = Object.keys(spec)
    for (const name of this.names) {
      const extractor = spec[name]
      if (typeof extractor?.['~read'] !== 'function')
        throw new TypeError(`"${name}" in the spec is not an extractor. Use one such as query(name, schema).`)
      const admit = extractor['~admit']
      if (admit) this.admit = this.admit ? inTurn(this.admit, admit) : admit
      this.#reads.push(extractor['~read'])
      this.openStore ??= extractor['~store']
    }
  }

  /** Reads what is there now, and leaves a slot in `binding` for the rest. */
  gather(exchange: Exchange, binding: Binding): Bound {
    const { names } = this
    const values: Bound = {}
    for (let index = 0; index < names.length; index++) {
      const name = names[index] as string
      const outcome = (this.#reads[index] as Extractor['~read'])(exchange, binding)
      values[name] = outcome
      if (
        typeof outcome === 'object' &&
        (outcome instanceof Problem || outcome instanceof Later || outcome instanceof Promise)
      ) {
        ;(binding.slots ??= []).push({ values, name, outcome })
      }
    }
    return values
  }

  /**
   * Runs filters and guards, then parameters, then the body, and then providers if all was valid.
   * `whole` is the spec that this one is a part of.
   */
  run(exchange: Exchange, whole: Spec = this.#spec): Eventually<Bound | Problem> {
    const binding = new Binding(whole)
    if (!this.admit) return reviewed(this.#read(exchange, binding), exchange)
    return chain(this.admit(exchange, binding), (refusal) =>
      reviewed(refusal ?? this.#read(exchange, binding), exchange),
    )
  }

  #read(exchange: Exchange, binding: Binding): Eventually<Bound | Problem> {
    const values = this.gather(exchange, binding)
    return binding.slots ? settle(binding.slots, values) : values
  }

  /** Does `work` inside the request's store, if it has one or this spec needs one. */
  within(exchange: Exchange, work: (exchange: Exchange) => Eventually<Response>): Eventually<Response> {
    const store = exchange.store ?? this.openStore?.()
    return store ? store.enter(exchange, work) : work(exchange)
  }
}

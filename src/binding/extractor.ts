import { shareAcrossCopies } from '../copies.js'
import type { Eventually } from '../eventually.js'
import type { Problem } from '../problems/problem.js'
import type { Exchange, RequestStore } from './exchange.js'

/**
 * Reads one value from a request. Apart from the members that start with `~` it is plain data, so tools can inspect it.
 *
 * `Needs` names the keys that it reads, and `Sets` those that a filter in it sets. `Input` is what a client sends for it.
 */
export interface Extractor<
  Value = unknown,
  Needs extends string = string,
  Input = unknown,
  Sets extends string = never,
> {
  /** The function that made it, such as `'query'` or `'provide'`. */
  readonly kind: string
  /** The extractors that it is made of. */
  readonly spec?: Spec
  /** Internal. Gives the value, a `Problem`, a `Later`, or a promise of one of them. */
  readonly '~read': (exchange: Exchange, binding: Binding) => unknown
  /**
   * Internal. Says whether the client sent any of its inputs, valid or not. An extractor that lacks this is
   * judged by its `spec`, and with neither it takes nothing from the client.
   */
  readonly '~sent'?: ((exchange: Exchange, binding: Binding) => Sent) | undefined
  /** Internal. Runs the filters and guards in it, before anything in the spec is read. */
  readonly '~admit'?: Admit | undefined
  /** Internal. Present where reading needs a store, so that other bundles do not hold its code. */
  readonly '~store'?: (() => RequestStore) | undefined
  /** Internal. Exists for the type checker alone. `sets` is a function so that setting more keys is always allowed. */
  readonly '~types'?: {
    readonly value: Value
    readonly needs: Needs
    readonly input: Input
    readonly sets: (name: Sets) => void
  }
}

/**
 * Whether the client sent an input. Where only the body can tell, the answer is a function, which is called when
 * it is the body's turn. A body that cannot be read counts as sent, so that `~read` gets to report the fault.
 */
export type Sent = boolean | (() => Promise<boolean>)

/** Gives the problem of the first filter or guard that refuses. Calling it again runs none of them twice. */
export type Admit = (exchange: Exchange, binding: Binding) => Eventually<Problem | undefined>

/** An object of extractors. */
export type Spec = { readonly [name: string]: Extractor }

/** A value that must wait its turn. A body waits for the credentials, and a provider for all else to be valid. */
export class Later {
  readonly stage: 'body' | 'provider'
  /** Gives anything that `~read` may give, another `Later` included. */
  readonly run: () => Eventually<unknown>
  /** Lets a provider that a spec reaches twice find that it has gathered its inputs already. */
  readonly provider: Extractor | undefined

  constructor(stage: Later['stage'], run: () => Eventually<unknown>, provider?: Extractor) {
    this.stage = stage
    this.run = run
    this.provider = provider
  }
}

shareAcrossCopies('Later', Later)

/** A value that is not in its place yet. */
export interface Slot {
  readonly values: Record<string, unknown>
  readonly name: string
  outcome: unknown
}

/** The state of one run of a spec. */
export class Binding {
  /** In declaration order. Stays `undefined` while every value is valid and there at once. */
  slots: Slot[] | undefined = undefined
  /** The whole spec, for an extractor whose rules depend on its neighbours. */
  readonly spec: Spec

  constructor(spec: Spec) {
    this.spec = spec
  }
}

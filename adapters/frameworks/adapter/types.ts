import type { Satisfied } from '../../../src/binding/types.js'
import type { Answer, NeedsOf, Spec, Unwrapped, Values } from '../../../src/index.js'
import type { Params } from '../../../src/sources/host-params.js'
import type { Refusal } from './refusal.js'

/** Describes a host. `Args` are the arguments that it calls a handler with, and most functions here get them too. */
export interface AdapterOptions<Args extends unknown[], Refused = Response> {
  /** Finds the request, or builds one. */
  readonly request: (...args: Args) => Request
  /** Finds the path parameters. It is called only for a spec that reads them. */
  readonly params?: (...args: Args) => Params | undefined | PromiseLike<Params | undefined>
  /** Pass `false` if the router does not decode its parameters exactly once. They are then read from the URL. */
  readonly decodesParams?: boolean
  /** Whether a parameter that came as a string is a catch-all. One named `*` always is. */
  readonly isCatchAll?: (name: string, ...args: Args) => boolean | undefined
  /** The escaped path, for a host that notices when the request's URL is read, or adds to its path. */
  readonly pathname?: (...args: Args) => string
  /** The query string, where the request's URL has more in it. It is called only for a spec that reads the query. */
  readonly query?: (...args: Args) => string
  /** Whether `a,b` in a query may arrive as `a%2Cb`. A list of strings must then state its `separator`. */
  readonly rewritesQuery?: boolean
  /** Recognises what the host throws to redirect. Cleanups count it as a success, and it is thrown on. */
  readonly redirect?: (thrown: unknown) => { readonly status: number; readonly location: string } | undefined
  /** Gives, or throws, what the host takes for a refused request. By default that is the `Response`. */
  readonly refuse?: (refusal: Refusal, ...args: Args) => Refused
  /** The status that the host will send for a result that is not a `Response`. Cleanups see it. Default 200. */
  readonly status?: (result: unknown, ...args: Args) => number | undefined
  /** Settles when the host has sent such a result. By default, cleanups wait for the promises in it. */
  readonly sent?: (...args: Args) => PromiseLike<unknown>
  /** Puts `scope.headers` on the response that the host makes itself, for data or for something thrown. */
  readonly setHeaders?: (headers: Headers, ...args: Args) => unknown
  /** Asks the platform to stay alive for cleanups that run after the response. */
  readonly waitUntil?: (work: Promise<unknown>, ...args: Args) => void
  /** Whether the platform stops all work once it has the response. The body is then read, and cleanups run, first. */
  readonly freezes?: boolean
}

/** A spec whose filters set every key that it reads. Any other fails to compile, with the key's name in the error. */
export type Complete<S extends Spec> = S & Satisfied<NeedsOf<S>>

/**
 * Makes a host's handler from a spec and a function of its values. `Result` is what the host lets a
 * handler return, and `Refused` is what it gets for a refused request.
 */
export type Route<Args extends unknown[], Result = unknown, Refused = Response> = <
  S extends Spec,
  A extends Answer<Result>,
  Own extends Args = Args,
>(
  spec: Complete<S>,
  fn: (values: Values<S>, ...args: Own) => A,
) => (...args: Own) => Promise<Unwrapped<A> | Refused>

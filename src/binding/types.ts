import type { Result } from 'neverthrow'
import type { Eventually } from '../eventually.js'
import type { Problem } from '../problems/problem.js'
import type { Extractor, Spec } from './extractor.js'

type TypesOf<E extends Extractor> = NonNullable<E['~types']>

/** The values that a spec gives. */
export type Values<S extends Spec> = { -readonly [K in keyof S]: TypesOf<S[K]>['value'] } & {}

/** The names of the keys that a spec reads, and that a filter must therefore set. */
export type NeedsOf<S extends Spec> = { [K in keyof S]: TypesOf<S[K]>['needs'] }[keyof S]

/** An extractor annotated as `Extractor<T>` says nothing of its input, and must not swallow the others in a union. */
type Known<Input> = unknown extends Input ? never : Input

/** What a client sends for a spec: a union with one `{ source: input }` for each extractor. */
export type InputsOf<S extends Spec> = { [K in keyof S]: Known<TypesOf<S[K]>['input']> }[keyof S]

/** A value, now or later. A `ResultAsync` is a `PromiseLike` of its exact type alone, so it gets a form of its own. */
export type Awaitable<T> = T | PromiseLike<T> | { then(resolve: (value: T) => unknown): unknown }

/** What user code may answer with: a value or a `Result`, now or later. */
export type Answer<T> = Awaitable<T | Problem | Result<T, Problem>>

/** The value inside an answer. */
export type Unwrapped<A> =
  Awaited<A> extends infer R
    ? R extends { isOk(): boolean; isErr(): boolean }
      ? R extends { readonly value: infer T }
        ? T
        : never
      : Exclude<R, Problem>
    : never

/** A function from request to response. `Needs` names the keys that some filter has yet to set. */
export interface FetchHandler<Needs extends string = never, Args extends unknown[] = unknown[]> {
  (request: Request, ...args: Args): Eventually<Response>
  readonly '~needs'?: Needs
}

/** Wraps a fetch handler. It sets the keys named in `Sets`, and reads those in `Needs`. */
export type Filter<Sets extends string = never, Needs extends string = never> = <
  Inner extends string = never,
  Args extends unknown[] = [],
>(
  next: FetchHandler<Inner, Args>,
) => FetchHandler<Exclude<Inner, Sets> | Needs, [...Args, ...unknown[]]>

/** Makes a handler that lacks a filter fail to compile, with the key's name in the error. */
export type Satisfied<Needs extends string> = [Needs] extends [never]
  ? unknown
  : { readonly [Name in Needs as `No filter sets the key "${Name}"`]: never }

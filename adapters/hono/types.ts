import type { TypedResponse } from 'hono'
import type { Spec } from '../../src/binding/extractor.js'
import type { InputsOf } from '../../src/binding/types.js'
import type { ProblemBody } from '../../src/problems/problem.js'

/** The branch that `hc` sees for bad input. */
export type ProblemResponse = Response & TypedResponse<ProblemBody, 400, 'json'>

/** The sources that `hc` can write. It has no matrix parameters. */
type Target = 'query' | 'header' | 'cookie' | 'param' | 'form' | 'json'

/** One value as text. Choices stay choices, an empty value is `null`, and an object is its JSON. */
type Text<T> = T extends string
  ? T
  : T extends number
    ? number extends T
      ? string
      : `${T}`
    : T extends Blob
      ? Blob
      : T extends null
        ? ''
        : T extends undefined
          ? undefined
          : string

/** `hc` repeats the key for each item of a list in a query or form. */
type Repeatable<T> = unknown extends T
  ? string | readonly string[]
  : T extends readonly (infer Item)[] | ReadonlySet<infer Item>
    ? Text<Item> | readonly Text<Item>[]
    : Text<T>

type Fields<T, In> = {
  [K in keyof T]:
    | (In extends 'query' | 'form' ? Repeatable<T[K]> : Text<T[K]>)
    // `hc` skips what is undefined, even where `exactOptionalPropertyTypes` is on.
    | (object extends Pick<T, K> ? undefined : never)
}

/** A schema's input as JSON can hold it. */
type Json<T> = T extends Date | bigint
  ? string
  : T extends ReadonlySet<infer Item>
    ? Json<Item>[]
    : T extends readonly (infer Item)[]
      ? Item[] extends T
        ? Json<Item>[]
        : { [K in keyof T]: Json<T[K]> }
      : T extends object
        ? { [K in keyof T]: Json<T[K]> }
        : T

/** An optional bean may be left out altogether. */
type Bean<T, In> = undefined extends T ? Partial<Fields<NonNullable<T>, In>> : Fields<T, In>

type Flat<T> = { [K in keyof T]: T[K] } & {}

/** What suits every extractor of one source: parameters of functions infer as an intersection. */
type Joined<Inputs, In extends Target> = (
  Inputs extends { [K in In]: infer T }
    ? (input: In extends 'json' ? Json<T> : Bean<T, In>) => void
    : never
) extends (input: infer All) => void
  ? In extends 'json'
    ? All
    : Flat<All>
  : never

type TargetsOf<Inputs> = Inputs extends unknown ? keyof Inputs & Target : never

type Sent<Inputs> = { [In in TargetsOf<Inputs>]: Joined<Inputs, In> }

/** Hono adds the pattern's own parameters only to an input that does not require `param` already. */
type IsOptional<In, T> = In extends 'param'
  ? true
  : (In extends 'json' ? undefined : Record<never, never>) extends T
    ? true
    : false

type Arguments<T> = Flat<
  { [In in keyof T as IsOptional<In, T[In]> extends true ? never : In]: T[In] } & {
    [In in keyof T as IsOptional<In, T[In]> extends true ? In : never]?: T[In]
  }
>

/** What `hc` takes for a spec. */
export type ClientInput<S extends Spec> = { in: Arguments<Sent<InputsOf<S>>> }

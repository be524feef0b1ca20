// What `hc` takes for a spec. Each extractor's input type is `{ source: value }`, or wraps those of its members.

import type { InputsOf, Spec } from '../../../../src/index.js'
import type { JsonOf } from '../../../../src/responses/types.js'

/** The sources that `hc` can write. It has no matrix parameters. */
type Target = 'query' | 'header' | 'cookie' | 'param' | 'form' | 'json'

/** One value as text. Choices stay choices, `null` is an empty value, and an object is its JSON. */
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

/** A bean's fields as `hc` takes them in one source. An optional bean may be left out altogether. */
export type ClientFields<T, In> = undefined extends T ? Partial<Fields<NonNullable<T>, In>> : Fields<T, In>

type Flat<T> = { [K in keyof T]: T[K] } & {}

/** The input that suits every extractor of one source. Inferring a function's parameter gives their intersection. */
type Joined<Inputs, In extends Target> = (
  Inputs extends { [K in In]: infer T }
    ? (input: In extends 'json' ? JsonOf<T> : ClientFields<T, In>) => void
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

/** DataTables sends its request in whichever place suits the method, under bracketed names. */
type TableInputs =
  | { query: DataTablesFields | undefined }
  | { form: DataTablesFields | undefined }
  | { json: DataTablesJson | undefined }

type DataTablesFields = { draw: number; start?: number; length?: number } & {
  [name: `${'search' | 'columns' | 'order'}${string}`]: string
}

type DataTablesSearch = { value?: string; regex?: boolean }

type DataTablesJson = {
  draw: number
  start?: number
  length?: number
  search?: DataTablesSearch
  columns?: {
    data?: unknown
    name?: string
    searchable?: boolean
    orderable?: boolean
    search?: DataTablesSearch
  }[]
  order?: { column: number; dir?: 'asc' | 'desc' }[]
}

type Omissible<Inputs> = { [In in keyof Inputs]: Inputs[In] | undefined }

/** A union of inputs with its combinators opened. A client may leave out all that stood in one. */
export type ClientSources<Inputs> = Inputs extends
  | { maybe: infer Inner }
  | { attempt: infer Inner }
  | { firstOf: readonly (infer Inner)[] }
  ? Omissible<ClientSources<Inner>>
  : Inputs extends { table: unknown }
    ? TableInputs
    : Inputs

/** `hc` cannot take a union of arguments, so both ways to send a `body` are optional. */
type WithBody<Args, Body> = [Body] extends [never]
  ? Args
  : Flat<Args & { json?: JsonOf<Body>; form?: ClientFields<NonNullable<Body>, 'form'> }>

type BodyOf<Inputs> = Inputs extends { body: infer Body } ? Body : never

/** What `hc` takes for a union of inputs. As a condition, it stays folded while they are generic. */
export type ClientArguments<Inputs> = [ClientSources<Inputs>] extends [infer All]
  ? WithBody<Arguments<Sent<All>>, BodyOf<All>>
  : never

/** What `hc` takes for a spec. */
export type ClientInput<S extends Spec> = { in: ClientArguments<InputsOf<S>> }

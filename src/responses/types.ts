import type { Extractor } from '../binding/extractor.js'
import type { ProblemBody } from '../problems/problem.js'
import type { TypedSchema } from '../schema/types.js'

export type { TypedSchema }

/** One response of a route, in full. */
export interface ResponseDescription {
  readonly description?: string
  /** The body. A client gets the schema's output. */
  readonly schema?: TypedSchema
  /** The media type. Default `application/json`. */
  readonly type?: string
  /** For the OpenAPI document. They are not checked. */
  readonly headers?: Readonly<Record<string, TypedSchema>>
}

/** Responses by status. Text alone describes a problem from 400 up, and a response with no body below that. */
export type ResponseEntries = {
  readonly [Status in number | 'default']?: TypedSchema | string | ResponseDescription
}

/** A value as it travels in JSON: dates, bigints and secrets are strings, and sets are arrays. */
export type JsonOf<T> = T extends string | number | boolean | null | undefined
  ? T
  : T extends bigint
    ? string
    : T extends { toJSON(): infer Written }
      ? Written
      : T extends ReadonlySet<infer Item>
        ? JsonOf<Item>[]
        : T extends readonly (infer Item)[]
          ? Item[] extends T
            ? JsonOf<Item>[]
            : { [K in keyof T]: JsonOf<T[K]> }
          : T extends object
            ? { [K in keyof T]: JsonOf<T[K]> }
            : T

/** A `Response` whose status and body are known. Its further members exist only in the types, for typed clients. */
export interface DeclaredResponse<Status = number, Body = unknown, Format = string> extends Response {
  readonly _status: Status
  readonly _data: Body
  readonly _format: Format
}

type TypesOf<S extends TypedSchema> = NonNullable<S['~standard']['types']>

type SchemaOf<Entry> = Entry extends TypedSchema ? Entry : Entry extends { schema: infer S } ? S : undefined

type FormatOf<Entry> = Entry extends TypedSchema
  ? 'json'
  : Entry extends { type: infer Type }
    ? Type extends `${string}${'/' | '+'}json${'' | `;${string}`}`
      ? 'json'
      : 'body'
    : Entry extends { schema: TypedSchema }
      ? 'json'
      : 'none'

type Init = Omit<ResponseInit, 'status'>

/** What follows the status. The value is the schema's input, because it has yet to pass through the schema. */
type Arguments<Entry, S = SchemaOf<Entry>> = S extends TypedSchema
  ? [value: TypesOf<S>['input'], init?: Init]
  : {
      json: [value: unknown, init?: Init]
      body: [value: NonNullable<ConstructorParameters<typeof Response>[0]>, init?: Init]
      none: [value?: undefined, init?: Init]
    }[FormatOf<Entry>]

type ResponseTo<Status extends number, Entry, S = SchemaOf<Entry>> = {
  json: DeclaredResponse<Status, S extends TypedSchema ? JsonOf<TypesOf<S>['output']> : unknown, 'json'>
  body: DeclaredResponse<Status, unknown, 'body'>
  none: `${Status}` extends `${4 | 5}${string}`
    ? DeclaredResponse<Status, ProblemBody, 'json'>
    : DeclaredResponse<Status, null, 'body'>
}[FormatOf<Entry>]

/** Every response that has a status of its own. */
type ResponsesOf<R> = { [Status in keyof R & number]: ResponseTo<Status, R[Status]> }[keyof R & number]

type EntryAt<R, Status> = R[Status extends keyof R ? Status : 'default' & keyof R]

type Answer<R, Status> = Status extends number
  ? SchemaOf<EntryAt<R, Status>> extends { async: true }
    ? Promise<ResponseTo<Status, EntryAt<R, Status>>>
    : ResponseTo<Status, EntryAt<R, Status>>
  : never

/** Makes the response of a declared status. With an asynchronous schema, it gives a promise. */
export type Respond<R> = <Status extends 'default' extends keyof R ? number : keyof R & number>(
  status: Status,
  ...rest: Arguments<EntryAt<R, Status>>
) => Answer<R, Status>

/** The extractor that `responses` makes. */
export interface Responses<R> extends Extractor<Respond<R>, never, { response: ResponsesOf<R> }> {
  readonly kind: 'responses'
}

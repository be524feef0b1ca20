import type { Extractor } from '../binding/extractor.js'
import type { ProblemBody } from '../problems/problem.js'
import type { TypedSchema } from '../schema/types.js'

export type { TypedSchema }

/** One response of a route, in full. It has at most one of `schema`, `lines` and `events`. */
export interface ResponseDescription {
  readonly description?: string
  /** The body. A client gets the schema's output. */
  readonly schema?: TypedSchema
  /** One line of a body that is streamed as `application/x-ndjson`. */
  readonly lines?: TypedSchema
  /** The data of each server-sent event, by the event's name. */
  readonly events?: Readonly<Record<string, TypedSchema>>
  /** The media type. For a `schema`, the default is `application/json`. */
  readonly type?: string
  /** For the OpenAPI document. They are not checked. */
  readonly headers?: Readonly<Record<string, TypedSchema>>
}

/**
 * Responses by status. Text alone describes a problem from 400 up, and a response with no body below that.
 * A list has one entry for each media type.
 */
export type ResponseEntries = {
  readonly [Status in number | 'default']?:
    | TypedSchema
    | string
    | ResponseDescription
    | readonly (TypedSchema | ResponseDescription)[]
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

type TypesOf<S> = S extends TypedSchema ? NonNullable<S['~standard']['types']> : never

type SchemaOf<Entry> = Entry extends TypedSchema ? Entry : Entry extends { schema: infer S } ? S : undefined

type FormatOf<Entry> = Entry extends TypedSchema
  ? 'json'
  : Entry extends { events: object }
    ? 'events'
    : Entry extends { lines: object }
      ? 'lines'
      : Entry extends { type: infer Type }
        ? Type extends `${string}${'/' | '+'}json${'' | `;${string}`}`
          ? 'json'
          : 'body'
        : Entry extends { schema: TypedSchema }
          ? 'json'
          : 'none'

/** What names an entry: its media type, with or without parameters. */
type MediaTypeOf<Entry> = Entry extends TypedSchema
  ? 'application/json'
  : Entry extends { type: infer Type }
    ? Type | (Type extends `${infer Bare};${string}` ? Bare : never)
    : Entry extends { events: object }
      ? 'text/event-stream'
      : Entry extends { lines: object }
        ? 'application/x-ndjson'
        : Entry extends { schema: object }
          ? 'application/json'
          : never

type IsProblem<Status extends number> = `${Status}` extends `${4 | 5}${string}` ? true : false

/** One item of a stream, as the handler gives it. */
type ItemOf<Entry> = Entry extends { events: infer Events }
  ? {
      [Name in keyof Events]: {
        readonly event: Name
        readonly data: TypesOf<Events[Name]>['input']
        readonly id?: string | number | bigint | undefined
      }
    }[keyof Events]
  : TypesOf<Entry['lines' & keyof Entry]>['input']

/** The same, as a client reads it. */
type SentItemOf<Entry> = Entry extends { events: infer Events }
  ? {
      [Name in keyof Events]: { event: Name; data: JsonOf<TypesOf<Events[Name]>['output']>; id?: string }
    }[keyof Events]
  : JsonOf<TypesOf<Entry['lines' & keyof Entry]>['output']>

/** The value is the schema's input, because it has yet to pass through the schema. */
type ValueOf<Entry, S = SchemaOf<Entry>> = S extends TypedSchema
  ? NonNullable<S['~standard']['types']>['input']
  : FormatOf<Entry> extends 'events' | 'lines'
    ? Iterable<ItemOf<Entry>> | AsyncIterable<ItemOf<Entry>>
    : FormatOf<Entry> extends 'json'
      ? unknown
      : NonNullable<ConstructorParameters<typeof Response>[0]>

type Init = Omit<ResponseInit, 'status'>

/** A `Response` can stand for its headers, though it has a `type` of another kind. */
type InitOfFirst<Entry> = (Init & { type?: MediaTypeOf<Entry> }) | Pick<Response, 'headers' | 'bodyUsed'>

type NamingArguments<Entry> = Entry extends unknown
  ? [value: ValueOf<Entry>, init: Init & { type: MediaTypeOf<Entry> }]
  : never

/** What follows the status. */
type Arguments<Status extends number, Entry> = Entry extends readonly [infer First, ...infer Others]
  ? [value: ValueOf<First>, init?: InitOfFirst<First>] | NamingArguments<Others[number]>
  : Entry extends readonly (infer Each)[]
    ? NamingArguments<Each>
    : FormatOf<Entry> extends 'none'
      ? [detail?: IsProblem<Status> extends true ? string | undefined : undefined, init?: Init]
      : [value: ValueOf<Entry>, init?: InitOfFirst<Entry>]

type ResponseToOne<Status extends number, Entry, S = SchemaOf<Entry>> = {
  json: DeclaredResponse<Status, S extends TypedSchema ? JsonOf<TypesOf<S>['output']> : unknown, 'json'>
  body: DeclaredResponse<Status, unknown, 'body'>
  events: DeclaredResponse<Status, SentItemOf<Entry>, 'events'>
  lines: DeclaredResponse<Status, SentItemOf<Entry>, 'lines'>
  none: IsProblem<Status> extends true
    ? DeclaredResponse<Status, ProblemBody, 'json'>
    : DeclaredResponse<Status, null, 'body'>
}[FormatOf<Entry>]

/** To a typed client, `json()` of any format but text is `unknown`, which would swallow the JSON beside it. */
type ResponseAmong<Status extends number, Entry, HasJson> = Entry extends unknown
  ? [HasJson, FormatOf<Entry>] extends [true, 'body' | 'events' | 'lines']
    ? DeclaredResponse<Status, string, 'text'>
    : ResponseToOne<Status, Entry>
  : never

type ResponseTo<Status extends number, Entry> = Entry extends readonly (infer Each)[]
  ? ResponseAmong<Status, Each, 'json' extends FormatOf<Each> ? true : false>
  : ResponseToOne<Status, Entry>

/** Every response that has a status of its own. */
type ResponsesOf<R> = { [Status in keyof R & number]: ResponseTo<Status, R[Status]> }[keyof R & number]

type StatusOf<R> = 'default' extends keyof R ? number : keyof R & number

type EntryAt<R, Status> = R[Status extends keyof R ? Status : 'default' & keyof R]

type EachOf<Entry> = Entry extends readonly (infer Each)[] ? Each : Entry

type Awaiting<S, Sent> = S extends { async: true } ? Promise<Sent> : Sent

type Answer<R, Status> = Status extends number
  ? Awaiting<SchemaOf<EachOf<EntryAt<R, Status>>>, ResponseTo<Status, EntryAt<R, Status>>>
  : never

/**
 * For an undeclared status, the compiler takes `Status` to be all that it could be. This member of it needs no value,
 * so that the error is about the status, and not about the number of arguments.
 */
type Undeclared = 0

/** Makes the response of a declared status. With an asynchronous schema, it gives a promise. */
export type Respond<R> = <Status extends StatusOf<R> | Undeclared>(
  status: Status extends Undeclared ? never : Status,
  ...rest: Arguments<Status, EntryAt<R, Status>> | (Status extends Undeclared ? [] : never)
) => Answer<R, Status>

/** The extractor that `responses` makes. */
export interface Responses<R> extends Extractor<Respond<R>, never, { response: ResponsesOf<R> }> {
  readonly kind: 'responses'
}

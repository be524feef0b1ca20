// The internals of zod 4 that this entry relies on. Classic and mini share them.

import type { Refusal } from '../../../../src/decoding/wire/refusal.js'
import type { Eventually } from '../../../../src/eventually.js'

/** zod's paths hold keys alone. To name a place as the client wrote it, we also need what stood at each key. */
export interface Trail {
  /** The list or object. */
  readonly input: unknown
  readonly value: unknown
  readonly below: Trail | undefined
}

/** An issue as zod's nodes raise it. Which members exist follows from `code`. */
export interface Issue {
  readonly code: string
  input?: unknown
  path?: PropertyKey[] | undefined
  message?: string
  /** Whether later checks still run. */
  continue?: boolean | undefined
  /** The schema or check that raised it. `addIssue` may put something else here. */
  readonly inst?: Partial<Check>
  readonly expected?: string
  readonly origin?: string
  readonly format?: string
  readonly pattern?: string
  readonly prefix?: string
  readonly suffix?: string
  readonly includes?: string
  readonly minimum?: unknown
  readonly maximum?: unknown
  readonly divisor?: unknown
  readonly inclusive?: boolean
  readonly exact?: boolean
  readonly values?: readonly unknown[]
  readonly params?: unknown
  readonly keys?: readonly string[]
  /** Why a record's key failed. */
  readonly issues?: readonly Issue[]
  /** Why each member of a union failed, with messages. */
  readonly errors?: readonly (readonly Issue[])[]
  /** Ours: why decoding failed. */
  refusal?: Refusal | undefined
  /** Ours: what each member of a union gave, before zod put it into words. */
  members?: readonly Payload[]
  /** Ours: the containers that it has come up through, outermost first. */
  trail?: Trail | undefined
  /** Ours: how many issues a union's issue holds. */
  weight?: number
}

/** A value on its way through a schema. */
export interface Payload {
  value: unknown
  issues: Issue[]
}

export type Parse = (payload: Payload, context: object) => Eventually<Payload>

/** The members of every check's definition in one view. */
export interface CheckDef {
  readonly type?: string
  readonly check?: string
  readonly error?: unknown
  readonly format?: string
  readonly pattern?: RegExp
  readonly fn?: unknown
  readonly value?: unknown
  readonly inclusive?: boolean
  readonly minimum?: number
  readonly maximum?: number
  readonly length?: number
  readonly size?: number
  readonly mime?: readonly string[]
  readonly prefix?: string
  readonly suffix?: string
  readonly includes?: string
  readonly local?: boolean
  readonly discriminator?: string
}

export interface Check {
  readonly _zod: { readonly def: CheckDef; readonly check?: (payload: Payload) => unknown }
}

/** The members of every schema's definition in one view. Which of them exist follows from `type`. */
export interface Def extends CheckDef {
  readonly type: string
  readonly checks?: readonly Check[]
  readonly coerce?: boolean
  readonly innerType: Node
  readonly element: Node
  readonly shape: Readonly<Record<string, Node>>
  readonly catchall?: Node | undefined
  readonly items: readonly Node[]
  readonly rest?: Node | null | undefined
  readonly keyType: Node
  readonly valueType: Node
  readonly partial?: boolean
  readonly mode?: string
  readonly options: readonly Node[]

  readonly left: Node
  readonly right: Node
  readonly in: Node
  readonly out: Node
  /** A getter, which may call a function of the user's. */
  readonly defaultValue: unknown
  readonly catchValue: (caught: Payload & { input: unknown; error: { issues: Issue[] } }) => unknown
  readonly transform?: (value: unknown, payload: Payload) => unknown
  readonly reverseTransform?: (value: unknown) => unknown
  readonly getter: () => Node | undefined
}

/** A zod schema. */
export interface Node extends Check {
  readonly _zod: Check['_zod'] & {
    readonly def: Def
    readonly constr: new (def: Def) => Node
    readonly traits: ReadonlySet<string>
    readonly bag: { readonly Class?: unknown }
    /** Checks the type. `run` calls it, and then the checks. */
    parse: Parse
    readonly run: Parse & { readonly __originalRun?: Parse }
    /** The schema that this one was copied from, by `.meta()` or a further check. */
    parent?: Node
    readonly optin?: string
    readonly optout?: string
    readonly values?: ReadonlySet<unknown>
    readonly propValues?: Readonly<Record<string, ReadonlySet<unknown> | undefined>>
    readonly pattern?: RegExp
    readonly innerType: Node
  }
  readonly '~standard': unknown
}

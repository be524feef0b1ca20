import type { Eventually } from '../../../src/eventually.js'

/** What JSON Schema has no word for. An `instance` is of some other class. */
export type Mark = 'date' | 'bigint' | 'file' | 'undefined' | 'instance'

/** The keywords that say how a value is built. `true` and `false` are schemas too. */
export interface Json {
  readonly $ref?: string
  readonly type?: string | readonly string[]
  readonly const?: unknown
  readonly enum?: readonly unknown[]
  readonly format?: string
  readonly properties?: Readonly<Record<string, Child>>
  readonly required?: readonly string[]
  readonly additionalProperties?: Child
  readonly patternProperties?: Readonly<Record<string, Child>>
  readonly items?: Child
  readonly prefixItems?: readonly Child[]
  readonly anyOf?: readonly Child[]
  readonly oneOf?: readonly Child[]
  readonly allOf?: readonly Child[]
  /** Ours. */
  readonly '~is'?: Mark
  /** Ours: the class of an `instance`, if it is known. */
  readonly '~class'?: new () => object
  readonly [keyword: string]: unknown
}

export type Child = Json | boolean

export type Side = 'input' | 'output'

export interface StandardIssue {
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

export interface StandardResult {
  readonly value?: unknown
  readonly issues?: readonly StandardIssue[] | undefined
}

/** A schema with both halves of Standard Schema: validation, and a JSON Schema. */
export interface Standard {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    validate(value: unknown): Eventually<StandardResult>
    readonly jsonSchema: Record<Side, (options: { target: string; libraryOptions?: object | undefined }) => Json>
  }
  /** Ours: the schema that `secret` was given. */
  readonly '~hides'?: Standard
}

/** What a `$ref` within `root` stands for. */
export function targetOf(reference: string, root: Json): Child {
  const [start, ...steps] = reference.split('/')
  const keys = steps.map((step) => decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~'))
  const target = start === '#' ? keys.reduce((node: unknown, key) => Object(node)[key], root) : undefined
  if (target === undefined) throw new TypeError(`It refers to "${reference}", which it does not hold.`)
  return target as Child
}

/** JSON Schema's patterns are Unicode's, but a library may write any `RegExp` as one. */
export function regexOf(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u')
  } catch {
    return new RegExp(pattern)
  }
}

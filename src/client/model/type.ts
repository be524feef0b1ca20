// One side of a schema, with no wrappers, pipes or lazy schemas left. Both the file's types and its table come from it.

import type { Rules } from '../../decoding/wire/options.js'
import type { Shape } from '../../schema/shape.js'

/** What a doc comment says. */
export interface Words {
  readonly description?: string | undefined
  readonly deprecated?: boolean | undefined
}

/** A schema that reads a value, with the options of its extractor. */
export interface Reader {
  readonly shape: Shape
  readonly rules: Rules
}

/** An entry's type leaves out `undefined`, which on the wire is the same as no entry. */
export interface Entry {
  readonly key: string
  readonly type: Type
  readonly isOptional: boolean
  /** Whether it is either absent or has its type. Any other optional entry may also be `undefined`. */
  readonly isExact?: boolean
}

/** A type that has a name or may hold itself. Every cycle passes through one. */
export interface Named {
  /** `undefined` if the user gave none. */
  readonly name: string | undefined
  type: Type
  /** For an input: the output of the same schema, whose name it shares if the two are alike. */
  readonly output?: (() => Type) | undefined
}

type Structure =
  | { readonly kind: 'number' | 'bigint' | 'boolean' | 'date' | 'null' | 'undefined' | 'unknown' }
  | { readonly kind: 'file'; readonly isBlob: boolean }
  /** `format` is JSON Schema's. */
  | { readonly kind: 'string'; readonly format?: string | undefined }
  | { readonly kind: 'literal'; readonly value: string | number | bigint | boolean }
  /** A tuple has `places`, of which the first `fewest` are required. `rest` is for all further items. */
  | {
      readonly kind: 'array' | 'set'
      readonly places: readonly Type[]
      readonly fewest: number
      readonly rest: Type | undefined
    }
  | { readonly kind: 'object'; readonly entries: readonly Entry[]; readonly rest: Type | undefined }
  /** A union with no members is `never`. */
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly Type[] }
  | { readonly kind: 'named'; readonly named: Named }
  /** A type that no schema describes, such as `Blob` or `AsyncIterable<argument>`. */
  | { readonly kind: 'global'; readonly name: string; readonly argument?: Type }

export type Type = Structure & { readonly words?: Words | undefined; readonly readers?: readonly Reader[] | undefined }

export type TypeOf<Kind extends Type['kind']> = Type & { readonly kind: Kind }

export const UNKNOWN: Type = { kind: 'unknown' }
export const STRING: Type = { kind: 'string' }

export const globalType = (name: string, argument?: Type): Type => ({
  kind: 'global',
  name,
  ...(argument && { argument }),
})

export const unionOf = (members: readonly Type[]): Type =>
  members.length === 1 ? (members[0] as Type) : { kind: 'union', members }

export const objectOf = (entries: readonly Entry[], rest?: Type): TypeOf<'object'> => ({
  kind: 'object',
  entries,
  rest,
})

export const arrayOf = (item: Type): Type => ({ kind: 'array', places: [], fewest: 0, rest: item })

export const entryOf = (key: string, type: Type, isOptional = false): Entry => ({ key, type, isOptional })

export const isList = (type: Type): type is TypeOf<'array' | 'set'> => type.kind === 'array' || type.kind === 'set'

export const isObject = (type: Type): type is TypeOf<'object'> => type.kind === 'object'

const ids = new WeakMap<object, number>()
let count = 0

/** A key by which to remember something about these very objects. */
export function identityOf(...objects: readonly (object | undefined)[]): string {
  for (const each of objects) if (each && !ids.has(each)) ids.set(each, count++)
  return objects.map((each) => each && ids.get(each)).join()
}

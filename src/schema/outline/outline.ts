// A schema as its author wrote it, in words that belong to no library. A `Shape` says how to decode an input. An
// outline adds all else: checks, defaults, metadata, and what comes out.

import type { Shape } from '../shape.js'
import type { PipeStep } from './steps.js'

/** Stands for a default or a fallback that is worked out anew each time. */
export const COMPUTED: unique symbol = /* @__PURE__ */ Symbol.for('reqbind.computed')

/** Gives a default or a fallback, or `COMPUTED`. It may have to call the user's function to tell which. */
export type Fill = () => unknown

/** What a container does with a member that it does not declare. An outline judges that member. */
export type Rest = 'drop' | 'refuse' | 'copy' | Outline

/** A schema before its steps. Children never form a cycle, other than through a `lazy` one. */
export type Form =
  | { readonly kind: 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'null' | 'undefined' | 'never' }
  /** Where it `isBlob`, the value need not be a `File`. */
  | { readonly kind: 'file'; readonly isBlob: boolean }
  /** `any` passes every value on whole, and `custom` those that the user's code likes. `other` is a map or the like. */
  | { readonly kind: 'any' | 'custom' | 'other' }
  | { readonly kind: 'choice'; readonly values: readonly unknown[]; readonly isLiteral: boolean }
  | { readonly kind: 'list'; readonly item: Outline; readonly isSet: boolean }
  | {
      readonly kind: 'tuple'
      readonly places: readonly Outline[]
      readonly rest: Rest
      /** Whether an optional place at the end that the input lacks is left out of the output too. */
      readonly staysShort: boolean
    }
  | {
      readonly kind: 'object'
      readonly entries: readonly (readonly [string, Outline])[]
      readonly rest: Rest
      /** Only a record has this. It judges the names of the members. */
      readonly names?: Outline | undefined
      /** Whether a record passes on, whole, the members whose names do not fit. */
      readonly keepsOthers?: boolean
    }
  | {
      readonly kind: 'union'
      readonly members: readonly Outline[]
      /** The key whose value picks the member. */
      readonly tag?: string | undefined
      /** Whether a value that suits two members is refused. */
      readonly isExclusive?: boolean
    }
  /** Where it `isLenient`, a strict member may forgive the keys that it does not know. */
  | { readonly kind: 'intersection'; readonly isLenient?: boolean; readonly members: readonly Outline[] }
  | {
      readonly kind: 'lazy'
      /** The same for all lazy schemas that share a getter. */
      readonly getter: object
      /** `undefined` if the getter waits, needs its input or cannot answer yet. It may build a new schema each time. */
      target(): Outline | undefined
      /** Whether the getter cannot answer yet, because it names a constant that is declared further down. */
      isEarly(): boolean
    }
  | {
      readonly kind: 'wrapper'
      readonly inner: Outline
      /** `true` lets `undefined` past the inner schema, and `false` refuses it. Otherwise the inner schema decides. */
      readonly optional?: boolean | undefined
      /** The same for `null`. */
      readonly nullable?: boolean | undefined
      /** Takes the place of an absent value, and of what the wrapper lets past. */
      readonly default?: Fill | undefined
    }
  /** It starts with another schema, which may have a name of its own. Where it `isPrepared`, a function runs first. */
  | { readonly kind: 'pipe'; readonly inner: Outline; readonly isPrepared?: boolean }

/** A library gives the same outline for a schema each time, so an outline can stand for the schema in a `Map`. */
export type Outline = Form & {
  /** What happens to a value after that, in order. */
  readonly steps: readonly PipeStep[]
  /** Comes out, unchecked, in the place of any bad input. */
  readonly fallback?: Fill | undefined
  /** How it looks inside another schema, for a library in which it does not keep its identity there. */
  readonly copies?: { readonly input: Outline; readonly output: Outline }
  /** What the wire knows of its input, such as whether an object around it does without its key. */
  shape(): Shape
}

export type OutlineOf<Kind extends Outline['kind']> = Outline & { readonly kind: Kind }

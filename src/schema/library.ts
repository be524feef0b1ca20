import type { Rules } from '../decoding/wire/options.js'
import type { Builders } from '../decoding/wire/shortcuts/builders.js'
import type { Shortcut } from '../decoding/wire/shortcuts/shortcut.js'
import type { Eventually } from '../eventually.js'
import type { Judgement } from './finding.js'
import type { Outline } from './outline/outline.js'
import type { Shape } from './shape.js'
import type { TypedSchema } from './types.js'

/** A schema that decodes each value just before its library validates it. */
export interface Compiled {
  /** The fast path, which is tried first. */
  readonly shortcut: Shortcut | undefined
  /** Takes a `Field`, a JSON value or a `Refusal`. `isJson` tells a JSON `null` from an empty parameter. */
  run(input: unknown, isJson?: boolean): Eventually<Judgement>
}

/** A user's schema as the rest of reqbind knows it, whichever library made it. */
export interface Model {
  /** The schema as the user wrote it. */
  readonly schema: TypedSchema
  readonly shape: Shape
  /** Tests turn `isFast` off, to see that the two paths agree. */
  compile(rules: Rules, isFast?: boolean): Compiled
  /** Validates a value as it is, with no decoding, such as a response. No finding's message repeats the value. */
  run(value: unknown): Eventually<Judgement>
  /** A fast path that is made of other parts than the wire's, if the schema is simple enough to have one. */
  shortcut?(build: Builders): Shortcut | undefined
  /** valibot's schemas lack this, so that a bundle holds their outline only if something reads it. */
  outline?(): Outline
  /** Names one of its shapes as its author wrote it, such as `v.map()`. */
  nameOf(shape: Shape): string
}

/** What an entry such as `reqbind/zod` adds to reqbind. valibot is built in. */
export interface Library {
  /** The `vendor` in the `~standard` of its schemas. With none, it reads those that no other library does. */
  readonly vendor?: string
  /** Throws for a schema that it cannot read. `label` names the place, such as `json()`. */
  modelOf(schema: TypedSchema, label: string): Model
}

const libraries = /* @__PURE__ */ new Map<string | undefined, Library>()

/** An entry calls this when it is imported. */
export function addLibrary(library: Library): void {
  libraries.set(library.vendor, library)
}

/** The imported library that reads a vendor's schemas or, if none does, one that says why not. */
export const libraryOf = (vendor: string): Library | undefined =>
  libraries.get(vendor) ?? libraries.get(undefined) ?? libraries.values().next().value

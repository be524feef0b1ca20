import type { Rules } from '../decoding/wire/options.js'
import type { GivenEntry, Shortcut } from '../decoding/wire/shortcuts/shortcut.js'
import type { Eventually } from '../eventually.js'
import type { Finding, Outcome } from './finding.js'
import type { Outline } from './outline/outline.js'
import type { Shape } from './shape.js'

/** A schema that decodes each value just before its library validates it. */
export interface Compiled {
  /** The fast path, which is tried first. */
  readonly shortcut: Shortcut | undefined
  /** Takes a `Field`, a JSON value or a `Refusal`. `isJson` tells a JSON `null` from an empty parameter. */
  run(input: unknown, isJson?: boolean): Eventually<Outcome>
  /** What `run` would find in these scalar entries of an object that has a shortcut, if its others are valid. */
  findIn?(entries: readonly GivenEntry[]): Finding[]
}

/** A schema of any library, as the extractors need it. */
export interface Described {
  readonly shape: Shape
  /** Tests turn `isFast` off, to see that the two paths agree. */
  compile(rules: Rules, isFast?: boolean): Compiled
  /** valibot's schemas lack this, so that a bundle holds their outline only if something reads it. */
  outline?(): Outline
  /** Names one of its shapes as its author wrote it, such as `v.map()`. */
  nameOf(shape: Shape): string
}

import type { Rules } from '../../decoding/wire/options.js'
import type { Shortcut } from '../../decoding/wire/shortcuts/shortcut.js'
import type { Shape } from '../../schema/shape.js'
import type { Reader, Run, Schema } from '../schema.js'

/**
 * Turns schemas into readers: schemas that take a `Field`, a JSON value or a `Refusal` as their input.
 * A schema inside a pipe or a wrapper goes by the shape of the outermost one, which has all the traits.
 */
export interface Compiler {
  readonly rules: Rules
  /** A child of a container. It is built when it first gets an input. */
  reader(shape: Shape): Reader
  /** What runs `schema`, which is the schema of `shape` or one inside it. */
  run(schema: Schema, shape: Shape): Run
  shortcut(shape: Shape): Shortcut | undefined
  /** The same with no fast paths, for a schema that a getter builds anew each time. */
  readonly plain: Compiler
}

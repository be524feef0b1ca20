import type { Rules } from '../../../../src/decoding/wire/options.js'
import type { Node } from '../nodes/node.js'
import type { Read } from './context.js'

/** The choices beside a schema in a union, which make a change of letter case ambiguous. */
export type Rivals = readonly unknown[] | undefined

/** Turns schemas into readers, which decode each value just before zod checks it. */
export interface Compiler {
  /** Absent where nothing is decoded. */
  readonly rules: Rules | undefined
  /** It is built when it first gets an input. */
  reader(node: Node, rivals?: Rivals): Read
  /** The compiler for values that are not the client's: a default, a response, or the output of a pipe's first half. */
  readonly plain: Compiler
}

import type { Shape } from '../../schema/shape.js'
import { listDecoder, tupleDecoder } from './lists/decoder.js'
import { objectDecoder } from './objects/decoder.js'
import type { Rules } from './options.js'
import { plainData } from './plain-data.js'
import { fileDecoder, scalarDecoder } from './scalars/decoder.js'

/**
 * Decodes one level of an input, which is a `Field`, a JSON value or a `Refusal`. It gives a `Refusal`, or
 * what the schema itself should check: a scalar, or a list or object whose children are inputs again.
 */
export type Decoder = (input: unknown) => unknown

/** A union, an intersection or a lazy schema has no decoder. It hands its input on as it is. */
export function decoderOf(shape: Shape, rules: Rules): Decoder {
  switch (shape.kind) {
    case 'list':
      return listDecoder(shape, rules)
    case 'tuple':
      return tupleDecoder(shape, rules)
    case 'object':
      return objectDecoder(shape, rules)
    case 'file':
      return fileDecoder(shape, rules)
    case 'any':
    case 'unreadable':
      return (input) => plainData(input, rules)
    default:
      return scalarDecoder(shape, rules)
  }
}

// What extractors and adapters ask about a schema, apart from validating with it.

import type { Shape } from '../schema/shape.js'
import type { TypedSchema } from '../schema/types.js'
import { shapeOf } from './validate.js'
import type { Rules } from './wire/options.js'
import { someShape } from './wire/walk.js'

/** Whether `a,b` and `a%2Cb` would bind differently: the schema holds a list of strings, and nothing says how it splits. */
export function needsSeparator(schema: TypedSchema, { separator, html }: Rules): boolean {
  const mayHoldComma = (item: Shape): boolean => !item.commaless && !item.list && !item.keyed && !item.file
  const splitsText = (shape: Shape): boolean =>
    shape.kind === 'list' ? mayHoldComma(shape.item()) : shape.kind === 'tuple' && shape.places().some(mayHoldComma)
  return separator === undefined && !html && someShape(shapeOf(schema), splitsText)
}

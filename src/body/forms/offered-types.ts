import type { HtmlOptions } from '../../decoding/wire/options.js'
import type { Shape } from '../../schema/shape.js'
import { MULTIPART } from '../media-type.js'

/** Whether no form without a file can pass. A browser's form may leave a list out. */
function needsFile(shape: Shape, options: HtmlOptions): boolean {
  const needs = (child: Shape): boolean => needsFile(child, options)
  if (shape.optional || shape.nullable) return false
  if (shape.kind === 'object') return shape.entries().some(([, entry]) => needs(entry))
  if (shape.kind === 'list') return !options.html && needs(shape.item())
  if (shape.kind === 'tuple') return shape.places().some(needs)
  if (shape.kind === 'union') return shape.members.every(needs)
  return shape.kind === 'intersection' ? shape.members.some(needs) : shape.kind === 'file'
}

/** Those of `types` that a 415 should offer. Only multipart can carry a file. */
export function offeredTypes(types: readonly string[], shape: Shape, options: HtmlOptions): readonly string[] {
  return types.includes(MULTIPART) && needsFile(shape, options) ? [MULTIPART] : types
}

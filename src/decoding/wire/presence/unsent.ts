import type { Shape } from '../../../schema/shape.js'
import { Field } from '../../../sources/field.js'
import { LITERAL } from '../../../sources/syntax.js'

/** What a browser means by sending nothing: an unticked checkbox, a list with nothing chosen, or a group of those. */
export function unsent(shape: Shape): Field | false | never[] | undefined {
  if (holdsFalse(shape)) return false
  if (shape.kind === 'list') return []
  return isSilentGroup(shape) ? new Field(LITERAL).carve([]) : undefined
}

function holdsFalse(shape: Shape): boolean {
  if (shape.kind === 'union') return shape.members.some(holdsFalse)
  return shape.kind === 'boolean' || (shape.kind === 'choice' && shape.choices.includes(false))
}

function isSilentGroup(shape: Shape): boolean {
  if (shape.kind === 'union') return shape.members.some(isSilentGroup)
  if (shape.kind === 'intersection') return shape.members.every(isSilentGroup)
  return shape.kind === 'object' && shape.entries().every(([, entry]) => entry.optional || unsent(entry) !== undefined)
}

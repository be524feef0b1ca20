// A zod schema written with the members of its valibot twin. The OpenAPI document and `responses` read only these.

import { isOmissible, type Schema } from '../../../../src/valibot/schema.js'
import type { Node } from '../nodes/node.js'
import { addedChecksOf, checksOf, metaOf } from '../nodes/questions.js'
import { holdsItself } from '../nodes/recursion.js'
import { shapeOf } from '../nodes/shapes.js'
import { computed } from './defaults.js'
import { after, type Outline, piped, schema, type Views } from './parts.js'
import { metadata, type Step, stepsOf } from './steps.js'
import { uncheckedOutline } from './structure.js'

/** valibot's objects do without a key only if the outermost schema says so. zod's also look inside it. */
function omissible(outline: Outline, node: Node): Outline {
  const { omissible: mayLack, defaulted } = shapeOf(node)
  if (!mayLack || isOmissible(outline as unknown as Schema)) return outline
  return schema('exact_optional', { wrapped: outline, default: defaulted ? computed : undefined })
}

/** What a schema's `.meta()` and `.describe()` say that those of the schema it was copied from do not. */
function wordsOf(node: Node): Step[] {
  const inherited = node._zod.parent ? metaOf(node._zod.parent) : {}
  const own = Object.entries(metaOf(node)).filter(([name, value]) => value !== inherited[name])
  return own.length ? [metadata(Object.fromEntries(own))] : []
}

export function outlineOf(node: Node, views: Views): Outline {
  const { def, parent } = node._zod
  const checks = parent ? addedChecksOf(node).slice(addedChecksOf(parent).length) : checksOf(node)
  const steps = [...checks.flatMap((check) => stepsOf(check, def.type)), ...wordsOf(node)]
  if (parent) return after(parent, steps, views)
  if (holdsItself(node) === undefined) return schema('lazy', { getter: () => undefined })
  return piped(omissible(uncheckedOutline(node, views), node), steps)
}

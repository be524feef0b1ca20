import type { Model } from '../../../src/schema/library.js'
import type { TypedSchema } from '../../../src/schema/types.js'
import type { Node } from './nodes/node.js'
import { coreOf, shapeOf } from './nodes/shapes.js'
import { outlineOf } from './outline/outline.js'
import { compile, runPlain, shortcutFinder } from './reading/compile.js'

/** A zod schema as the rest of reqbind knows it. */
export function modelOf(node: Node): Model {
  return {
    schema: node as TypedSchema,
    get shape() {
      return shapeOf(node)
    },
    compile: (rules, isFast) => compile(node, rules, isFast),
    run: (value) => runPlain(node, value),
    shortcut: (build) => shortcutFinder(build)(node),
    outline: () => outlineOf(node),
    nameOf(shape) {
      const { def, bag } = coreOf(shape)._zod
      return `z.${bag.Class ? 'instanceof' : def.type}()`
    },
  }
}

import { remember } from '../../../../src/decoding/memo.js'
import type { Outcome } from '../../../../src/schema/finding.js'
import type { Described } from '../../../../src/schema/library.js'
import type { Schema } from '../../../../src/valibot/schema.js'
import type { Node } from '../nodes/node.js'
import { holdsItself } from '../nodes/recursion.js'
import { coreOf, shapeOf } from '../nodes/shapes.js'
import { outlineOf as modelOf } from '../outline/outline.js'
import { compile, runPlain } from '../reading/compile.js'
import { outlineOf } from './outline.js'
import type { Outline, Views } from './parts.js'

const standIns = /* @__PURE__ */ new WeakMap<Node, Schema>()
const outlines = /* @__PURE__ */ new WeakMap<Node, Outline>()
const backLinks = /* @__PURE__ */ new WeakMap<Node, Schema>()

function outline(node: Node): Outline {
  // An object whose getter cannot answer yet is asked again later.
  return holdsItself(node) === undefined
    ? outlineOf(node, VIEWS)
    : remember(outlines, node, () => outlineOf(node, VIEWS))
}

function child(node: Node): Schema {
  if (holdsItself(node) === false) return standIn(node)
  return remember(backLinks, node, () => ({ kind: 'schema', type: 'lazy', getter: () => standIn(node) }) as Schema)
}

const VIEWS: Views = { standIn, outline, child }

function described(node: Node): Described {
  return {
    get shape() {
      return shapeOf(node)
    },
    compile: (rules, isFast) => compile(node, rules, isFast),
    outline: () => modelOf(node),
    nameOf(shape) {
      const { def, bag } = coreOf(shape)._zod
      return `z.${bag.Class ? 'instanceof' : def.type}()`
    },
  }
}

/**
 * What the core gets in the place of a zod schema. Requests need only the members written here. The others are
 * those of its valibot twin, and are worked out when the OpenAPI document first asks for one.
 */
export function standIn(node: Node): Schema {
  return remember(standIns, node, () => {
    const own = {
      kind: 'schema',
      async: false,
      '~described': described(node),
      '~run': ({ value }: Outcome) => runPlain(node, value),
      get '~standard'() {
        return node['~standard']
      },
    }
    return new Proxy(own, {
      get: (_, name) => Reflect.get(name in own ? own : outline(node), name),
      has: (_, name) => name in own || name in outline(node),
    }) as unknown as Schema
  })
}

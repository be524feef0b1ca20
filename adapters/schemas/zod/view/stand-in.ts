import { remember } from '../../../../src/decoding/memo.js'
import type { Outcome } from '../../../../src/schema/finding.js'
import type { Schema } from '../../../../src/valibot/schema.js'
import { modelOf } from '../model.js'
import type { Node } from '../nodes/node.js'
import { holdsItself } from '../nodes/recursion.js'
import { runPlain } from '../reading/compile.js'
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

/**
 * What the core gets in the place of a zod schema. Requests need only the members written here. The others are
 * those of its valibot twin, and are worked out when the OpenAPI document first asks for one.
 */
export function standIn(node: Node): Schema {
  return remember(standIns, node, () => {
    const own = {
      kind: 'schema',
      async: false,
      '~model': modelOf(node),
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

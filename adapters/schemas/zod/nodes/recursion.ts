// In zod, an object holds itself through a getter in its shape, and no lazy node marks the place.

import type { Def, Node } from './node.js'

/** A function can build new objects without end. So many with the same keys, one inside another, count as that. */
const MOST_ALIKE = 4

function childrenOf(def: Def): Node[] {
  const { shape = {}, items = [], options = [], innerType, element, catchall, rest, valueType, left, right, out } = def
  const single = [innerType, element, catchall, rest, valueType, left, right, def.in, out]
  return [...Object.values(shape), ...items, ...options, ...single].filter((child): child is Node => !!child?._zod)
}

function search(object: Node): boolean {
  const seen = new Set<Node>()

  function leadsBack(node: Node, above: readonly string[]): boolean {
    const { def } = node._zod
    if (seen.has(node)) return node === object
    seen.add(node)
    const keys = def.type === 'object' ? Object.keys(def.shape).join() : undefined
    if (above.filter((other) => other === keys).length >= MOST_ALIKE) return keys === above[0]
    const path = keys === undefined ? above : [...above, keys]
    return childrenOf(def).some((child) => leadsBack(child, path))
  }
  return leadsBack(object, [])
}

const verdicts = /* @__PURE__ */ new WeakMap<Node, boolean>()

/** Whether a schema is an object that holds itself. `undefined` while a getter names a constant that is not set yet. */
export function holdsItself(node: Node): boolean | undefined {
  if (node._zod.def.type !== 'object') return false
  try {
    if (!verdicts.has(node)) verdicts.set(node, search(node))
  } catch (error) {
    if (!(error instanceof ReferenceError)) throw error
  }
  return verdicts.get(node)
}

/** What `z.lazy` stands for. `undefined` while its getter names a constant that is not set yet. */
export function targetOf({ _zod }: Node): Node | undefined {
  try {
    // zod keeps the first answer for good, so it is asked only once there is one.
    return _zod.def.getter() && _zod.innerType
  } catch (error) {
    if (error instanceof ReferenceError) return undefined
    throw error
  }
}

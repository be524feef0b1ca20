// @hono/zod-openapi keeps what `.openapi()` is given in a map that no schema leads to, and reqbind cannot import a
// package that may be absent. But the method first looks its schema up, so one watched call shows which map that is.

import type { Metadata } from '../../../../src/schema/outline/steps.js'
import type { Node } from '../nodes/node.js'

interface Stored {
  readonly _internal?: { readonly refId?: string }
  /** Members for the parameter that the schema reads. */
  readonly param?: Metadata
}

type Extended = Node & { openapi?(): unknown }

type Registry = WeakMap<object, Stored>

/** By the class of a schema. */
const registries = /* @__PURE__ */ new WeakMap<object, Registry>()

/** The map in which the method first looks up its schema. The call ends there, and both classes of map are restored. */
function mapAskedBy(node: Extended): Registry | undefined {
  const originals = [Map.prototype, WeakMap.prototype].map((prototype) => ({ prototype, get: prototype.get }))
  let asked: Registry | undefined
  try {
    for (const { prototype, get } of originals) {
      Reflect.set(prototype, 'get', function watched(this: Registry, key: object) {
        if (key !== node) return get.call(this, key)
        asked = this
        throw watched
      })
    }
    node.openapi?.()
  } catch {
    // Either the map is known now, or the method works in another way.
  } finally {
    for (const { prototype, get } of originals) Reflect.set(prototype, 'get', get)
  }
  return asked
}

function registryOf(node: Extended): Registry | undefined {
  if (typeof node.openapi !== 'function') return undefined
  const { constr } = node._zod
  const registry = registries.get(constr) ?? mapAskedBy(node)
  if (registry) registries.set(constr, registry)
  return registry
}

/** The metadata from a schema's `.openapi()`, with its name as `id`. */
export function openApiOf(node: Node): Metadata {
  const { _internal, param = {}, ...keywords } = registryOf(node)?.get(node) ?? {}
  const { description, deprecated, example } = param
  const own = { description, deprecated, example, ...keywords, ...(_internal?.refId && { id: _internal.refId }) }
  const { parent } = node._zod
  return {
    ...(parent && openApiOf(parent)),
    ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)),
  }
}

// @hono/zod-openapi keeps what `.openapi()` is given in a zod registry that it does not export. That method asks
// the registry before it does anything else, so one call of it shows which registry that is.

import { $ZodRegistry, type $ZodType, globalRegistry } from 'zod/v4/core'
import { remember } from '../../../../src/decoding/memo.js'
import type { Metadata } from '../../../../src/schema/outline/steps.js'
import type { Node } from '../nodes/node.js'

interface Stored {
  readonly _internal?: { readonly refId?: string }
  /** Members for the parameter that the schema reads. */
  readonly param?: Metadata
}

const registries = /* @__PURE__ */ new WeakMap<object, $ZodRegistry | undefined>()

/** `undefined` if the method works in any other way. */
function registryBehind(method: (this: object) => unknown): $ZodRegistry | undefined {
  const { prototype } = $ZodRegistry
  const { get } = prototype
  function tell(this: object): never {
    throw this
  }
  try {
    if (Reflect.set(prototype, 'get', tell)) method.call({})
  } catch (thrown) {
    if (thrown instanceof $ZodRegistry && thrown !== globalRegistry) return thrown
  } finally {
    Reflect.set(prototype, 'get', get)
  }
  return undefined
}

/** The metadata from a schema's `.openapi()`, with its name as `id`. */
export function openApiOf(node: Node): Metadata {
  const { openapi: method } = node as { openapi?: () => unknown }
  const registry = typeof method === 'function' ? remember(registries, method, () => registryBehind(method)) : undefined
  const { _internal, param = {}, ...keywords } = (registry?.get(node as unknown as $ZodType) ?? {}) as Stored
  const { description, deprecated, example } = param
  const all = Object.entries({
    description,
    deprecated,
    example,
    ...keywords,
    ...(_internal?.refId && { id: _internal.refId }),
  })
  return Object.fromEntries(all.filter(([, value]) => value !== undefined))
}

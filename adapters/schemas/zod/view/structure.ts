// Each type of zod as the valibot type that means the same.

import { hide } from '../../../../src/extractors/secret.js'
import type { Node } from '../nodes/node.js'
import { isExactOptional, isPreprocess, requiredKeysOf } from '../nodes/questions.js'
import { targetOf } from '../nodes/recursion.js'
import { entriesOf, othersOf, shapeOf } from '../nodes/shapes.js'
import { rowOf } from '../nodes/types.js'
import { defaultOf, fallbackOf } from './defaults.js'
import { after, extended, type Outline, piped, schema, type Views } from './parts.js'
import { metadata, pattern, transformation } from './steps.js'

function objectOutline({ _zod: { def } }: Node, { child }: Views): Outline {
  if (def.type === 'record' && !requiredKeysOf(def)) {
    const isText = def.mode !== 'loose' && shapeOf(def.keyType).kind !== 'number'
    return schema('record', { key: isText ? child(def.keyType) : schema('string'), value: child(def.valueType) })
  }
  const entries = Object.fromEntries(entriesOf(def).map(([key, entry]) => [key, child(entry)]))
  const others = othersOf(def)
  if (typeof others === 'object') return schema('object_with_rest', { entries, rest: child(def.catchall as Node) })
  return schema({ drop: 'object', refuse: 'strict_object', copy: 'loose_object' }[others], { entries })
}

function pipeOutline({ _zod: { def } }: Node, views: Views): Outline {
  // What the function takes is not known, so the client is told what it should give.
  if (isPreprocess(def)) return after(def.out, [], views)
  const { type, transform } = def.out._zod.def
  const decoding = def.transform ? [transformation('transform')] : []
  if (type !== 'transform') return after(def.in, [...decoding, views.child(def.out)], views)
  const mark = transform === hide ? [metadata({ format: 'password' })] : []
  return after(def.in, [...decoding, ...mark, transformation('transform', transform)], views)
}

function wrapperOutline(node: Node, views: Views): Outline {
  const { def } = node._zod
  const wrapped = views.child(def.innerType)
  switch (def.type) {
    case 'optional':
      return schema(isExactOptional(node) ? 'exact_optional' : 'optional', { wrapped })
    case 'nullable':
      return schema('nullable', { wrapped })
    case 'nonoptional':
      return schema('non_optional', { wrapped })
    case 'default':
    case 'prefault':
      return Object.defineProperty(schema('optional', { wrapped }), 'default', { get: () => defaultOf(def) })
    case 'catch':
      return extended(after(def.innerType, [], views), { fallback: fallbackOf(def) })
    default:
      return after(def.innerType, def.type === 'success' ? [transformation('to_boolean')] : [], views)
  }
}

/** A schema without its checks and its words. */
export function uncheckedOutline(node: Node, views: Views): Outline {
  const { def, values = [] } = node._zod
  const { child } = views
  const { kind } = rowOf(node)
  switch (kind) {
    case 'wrapper':
      return wrapperOutline(node, views)
    case 'pipe':
      return pipeOutline(node, views)
    case 'object':
      return objectOutline(node, views)
    case 'list':
      return def.type === 'set'
        ? schema('set', { value: child(def.valueType) })
        : schema('array', { item: child(def.element) })
    case 'tuple':
      return schema(def.rest ? 'tuple_with_rest' : 'strict_tuple', {
        items: def.items.map(child),
        rest: def.rest ? child(def.rest) : undefined,
      })
    case 'union':
      return schema(def.discriminator === undefined ? 'union' : 'variant', {
        key: def.discriminator,
        options: def.options.map(child),
      })
    case 'intersection':
      return schema('intersect', { options: [def.left, def.right].map(child) })
    case 'lazy':
      return schema('lazy', { getter: () => targetOf(node) && views.standIn(node._zod.innerType) })
    case 'choice': {
      const options = [...values]
      return def.type === 'literal' && options.length === 1
        ? schema('literal', { literal: options[0] })
        : schema('picklist', { options })
    }
    case 'string':
      return piped(schema(kind), def.type === 'template_literal' ? pattern(node._zod.pattern) : [])
    case 'file':
    case 'date':
      return schema(kind)
    default:
      return def.type === 'transform' ? piped(schema('unknown'), [transformation('transform')]) : schema(def.type)
  }
}

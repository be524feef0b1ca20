import { remember } from '../../../../src/decoding/memo.js'
import { isHiding } from '../../../../src/extractors/secret.js'
import type { Fill, Form, Outline } from '../../../../src/schema/outline/outline.js'
import { change, check, effectOf, laterStage, metadata, type PipeStep } from '../../../../src/schema/outline/steps.js'
import type { Shape } from '../../../../src/schema/shape.js'
import type { Def, Node } from '../nodes/node.js'
import {
  addedChecksOf,
  checksOf,
  isExactOptional,
  isPreprocess,
  isStringbool,
  requiredKeysOf,
} from '../nodes/questions.js'
import { holdsItself, targetOf } from '../nodes/recursion.js'
import { entriesOf, othersOf, shapeOf } from '../nodes/shapes.js'
import { rowOf } from '../nodes/types.js'
import { stepOf, wordsOfStringbool } from './checks.js'
import { defaultOf, fallbackOf } from './defaults.js'
import { metadataSteps, originalOf } from './metadata.js'

/** A schema without its checks and its metadata. */
type Unchecked = Form & { readonly steps?: PipeStep[]; readonly fallback?: Fill | undefined }

const outlines = /* @__PURE__ */ new WeakMap<Node, Outline>()
const backLinks = /* @__PURE__ */ new WeakMap<Node, Outline>()

/** An object that holds itself, or whose getter cannot answer yet, is reached through a lazy schema. */
function child(node: Node): Outline {
  if (holdsItself(node) === false) return outlineOf(node)
  const isEarly = (): boolean => holdsItself(node) === undefined
  const target = (): Outline | undefined => (isEarly() ? undefined : outlineOf(node))
  const shape = () => shapeOf(node)
  return remember(backLinks, node, () => ({ kind: 'lazy', getter: node, target, isEarly, steps: [], shape }))
}

function after(first: Node, ...steps: PipeStep[]): Unchecked & { kind: 'pipe' } {
  const inner = outlineOf(first)
  return { kind: 'pipe', inner, steps, fallback: inner.fallback }
}

function objectOf(def: Def): Form {
  if (def.type === 'record' && !requiredKeysOf(def)) {
    const shape = () => shapeOf(def.keyType)
    const numeral = (): Outline => ({ kind: 'string', steps: [check({ pattern: def.keyType._zod.pattern })], shape })
    const names = shape().kind === 'number' ? numeral() : child(def.keyType)
    return { kind: 'object', entries: [], rest: child(def.valueType), names, keepsOthers: def.mode === 'loose' }
  }
  const others = othersOf(def)
  const entries = entriesOf(def).map(([key, entry]) => [key, child(entry)] as const)
  return { kind: 'object', entries, rest: typeof others === 'string' ? others : child(def.catchall as Node) }
}

function pipeOf(node: Node): Unchecked {
  const { def } = node._zod
  if (isStringbool(def)) return { kind: 'string', steps: [wordsOfStringbool(node), change('boolean')] }
  // What the function takes is not known, so the client is told what it should give.
  if (isPreprocess(def)) return { ...after(def.out), isPrepared: true }
  const { type, transform } = def.out._zod.def
  const decoding = def.transform ? [change('unknown')] : []
  if (type !== 'transform') return after(def.in, ...decoding, laterStage(child(def.out)))
  const last = isHiding(transform)
    ? [metadata({ format: 'password' }), change('secret')]
    : [change(effectOf(transform))]
  return after(def.in, ...decoding, ...last)
}

function wrapperOf(node: Node): Unchecked {
  const { def } = node._zod
  const { optional, nullable, defaulted } = rowOf(node)
  if (def.type === 'catch') return { ...after(def.innerType), fallback: () => fallbackOf(def) }
  if (def.type === 'success') return after(def.innerType, change('boolean'))
  if (def.type === 'readonly') return after(def.innerType)
  const wrapper = { kind: 'wrapper', inner: child(def.innerType), nullable } as const
  if (isExactOptional(node)) return wrapper
  return { ...wrapper, optional, default: defaulted ? () => defaultOf(def) : undefined }
}

function uncheckedOf(node: Node): Unchecked {
  const { def } = node._zod
  const { kind } = rowOf(node)
  switch (kind) {
    case 'wrapper':
      return wrapperOf(node)
    case 'pipe':
      return pipeOf(node)
    case 'object':
      return objectOf(def)
    case 'list':
      return { kind, item: child(def.element ?? def.valueType), isSet: def.type === 'set' }
    case 'tuple':
      return { kind, places: def.items.map(child), rest: def.rest ? child(def.rest) : 'refuse', staysShort: true }
    case 'union':
      return { kind, members: def.options.map(child), tag: def.discriminator, isExclusive: def.inclusive === false }
    case 'intersection':
      return { kind, members: [def.left, def.right].map(child), isLenient: true }
    case 'lazy':
      return {
        kind,
        getter: node,
        target: () => targetOf(node) && outlineOf(node._zod.innerType),
        isEarly: () => !targetOf(node),
      }
    case 'choice': {
      const values = [...(node._zod.values ?? [])]
      return { kind, values, isLiteral: def.type === 'literal' && values.length === 1 }
    }
    case 'string':
      return { kind, steps: def.type === 'template_literal' ? [check({ pattern: node._zod.pattern })] : [] }
    case 'file':
      return { kind, isBlob: node._zod.bag.Class === Blob }
    case 'nothing':
      return { kind: def.type === 'void' ? 'undefined' : (def.type as 'null' | 'undefined' | 'never') }
    case 'any':
    case 'unreadable':
      if (def.type === 'transform') return { kind: 'any', steps: [change('unknown')] }
      return { kind: def.type === 'custom' ? 'custom' : ['any', 'unknown'].includes(def.type) ? 'any' : 'other' }
    default:
      return { kind }
  }
}

/** zod's objects also do without the key of a union or a lazy schema that leads to an optional one. */
function shapeInObject(node: Node): Shape {
  const shape = shapeOf(node)
  return shape.optional && !shape.omissible && node._zod.optin ? { ...shape, omissible: true } : shape
}

function build(node: Node): Outline {
  const { def } = node._zod
  const parent = originalOf(node)
  const { steps = [], ...unchecked } = parent ? after(parent) : uncheckedOf(node)
  const checks = parent ? addedChecksOf(node).slice(addedChecksOf(parent).length) : checksOf(node)
  const own = [...checks.map((each) => stepOf(each, def.type)), ...metadataSteps(node, parent)]
  return { ...unchecked, steps: [...steps, ...own], shape: () => shapeInObject(node) }
}

/** The outline of a zod schema. */
export function outlineOf(node: Node): Outline {
  return holdsItself(node) === undefined ? child(node) : remember(outlines, node, () => build(node))
}

import { isHiding } from '../../../../src/extractors/secret.js'
import { described, lazyTarget } from '../../../../src/schema/describing.js'
import { ANYTHING, type Others, type Shape, shape, withRivals } from '../../../../src/schema/shape.js'
import type { Def, Node } from './node.js'
import { checksOf, isNode, isPreprocess, isStringbool, metaOf, requiredKeysOf } from './questions.js'
import { holdsItself, targetOf } from './recursion.js'
import { rowOf } from './types.js'

/** What an object does with a key that it does not declare. */
export function othersOf(def: Def): Others {
  if (def.type === 'record')
    return requiredKeysOf(def) ? (def.mode === 'loose' ? 'copy' : 'refuse') : shapeOf(def.valueType)
  if (!def.catchall) return 'drop'
  const { type, checks } = def.catchall._zod.def
  if (type === 'never') return 'refuse'
  return (type === 'unknown' || type === 'any') && !checks?.length ? 'copy' : shapeOf(def.catchall)
}

/** The entries of an object, or those that a record needs. */
export function entriesOf(def: Def): [string, Node][] {
  return def.type === 'record'
    ? (requiredKeysOf(def) ?? []).map((key) => [key, def.valueType])
    : Object.entries(def.shape)
}

export function objectShape(node: Node): Shape {
  const { def } = node._zod
  const entries = (): [string, Shape][] => entriesOf(def).map(([key, entry]) => [key, shapeOf(entry)])
  const key = def.type === 'record' ? () => shapeOf(def.keyType) : undefined
  return shape(node, { kind: 'object', entries, others: () => othersOf(def), key })
}

function lazyShape(node: Node, isSettled: boolean, resolve: () => Shape): Shape {
  const target = lazyTarget(!isSettled, resolve)
  return shape(node, { kind: 'lazy', target, resolve: () => target ?? resolve() })
}

export function choiceShape(node: Node, values: Iterable<unknown> = []): Shape {
  const choices = [...values]
  return shape(node, {
    kind: 'choice',
    choices,
    optional: choices.includes(undefined),
    nullable: choices.includes(null),
  })
}

function pipeShape(node: Node): Shape {
  const { def } = node._zod
  if (isStringbool(def)) return shape(node, { kind: 'boolean' })
  const out = shapeOf(def.out)
  // A codec has a function between its halves.
  const later = (): Shape[] => [...(shapeOf(def.in).later?.() ?? []), ...(def.transform ? [ANYTHING] : []), out]
  const first = { ...shapeOf(def.in), schema: node, later }
  const secret = first.secret || out.secret || isHiding(def.out._zod.def.transform)
  if (!isPreprocess(def)) return { ...first, secret }
  // The function takes anything, so the schema after it says whether there must be a value.
  const { optional, nullable, defaulted, file } = out
  return { ...first, optional, nullable, defaulted, secret, file }
}

function isUuid(node: Node): boolean {
  const first = checksOf(node).find(({ _zod: { def } }) => def.format || def.check === 'overwrite')
  return ['uuid', 'guid'].includes(first?._zod.def.format ?? '')
}

function describe(node: Node): Shape {
  const { def } = node._zod
  const { kind, ...traits } = rowOf(node)
  switch (kind) {
    case 'wrapper':
      return { ...shapeOf(def.innerType), schema: node, ...traits }
    case 'pipe':
      return pipeShape(node)
    case 'string':
      return shape(node, { kind, commaless: isUuid(node) })
    case 'choice':
      return choiceShape(node, node._zod.values)
    case 'list':
      return shape(node, { kind, isSet: def.type === 'set', item: () => shapeOf(def.element ?? def.valueType) })
    case 'tuple':
      return shape(node, {
        kind,
        places: () => def.items.map(shapeOf),
        others: () => (def.rest ? shapeOf(def.rest) : 'refuse'),
      })
    case 'object': {
      const recurs = holdsItself(node)
      return recurs === false ? objectShape(node) : lazyShape(node, recurs === true, () => objectShape(node))
    }
    case 'union':
      return shape(node, {
        kind,
        isTagged: def.discriminator !== undefined,
        members: withRivals(def.options.map(shapeOf)),
      })
    case 'intersection':
      return shape(node, { kind, members: [def.left, def.right].map(shapeOf) })
    case 'lazy':
      return lazyShape(node, targetOf(node) !== undefined, () => shapeOf(node._zod.innerType))
    default:
      return shape(node, { kind, ...traits })
  }
}

/** What the wire's rules know of a zod schema. */
export function shapeOf(node: Node): Shape {
  if (!isNode(node)) throw new TypeError('A zod schema can hold only other schemas of zod 4.')
  return described(node, () =>
    metaOf(node).format === 'password' ? { ...describe(node), secret: true } : describe(node),
  )
}

/** The schema that meets a shape's input, inside any wrappers and pipes. */
export function coreOf({ schema }: Pick<Shape, 'schema'>): Node {
  const { innerType, in: first, type } = (schema as Node)._zod.def
  const inner = type === 'promise' ? undefined : (innerType ?? first)
  return inner ? coreOf({ schema: inner }) : (schema as Node)
}

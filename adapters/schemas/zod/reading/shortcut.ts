// Which of zod's schemas have a fast path, and what their wrappers and checks add to it.

import type { Builders } from '../../../../src/decoding/wire/shortcuts/builders.js'
import { DOUBT, DOUBTFUL, type Shortcut, type ShortEntry } from '../../../../src/decoding/wire/shortcuts/shortcut.js'
import type { Check, Node, Payload } from '../nodes/node.js'
import { checksOf, isExactOptional } from '../nodes/questions.js'
import { shapeOf } from '../nodes/shapes.js'
import type { Rivals } from './compiler.js'
import { leafShape } from './leaves.js'

type Find = (node: Node, rivals?: Rivals) => Shortcut | undefined

/** The types for which zod asks no more than the wire does. */
const SCALARS = ['string', 'number', 'bigint', 'boolean', 'date', 'enum', 'literal']
/** Checks that run none of the user's code, and so may run twice unseen. */
const PURE_CHECK = /^(?:(?:less|greater)_than|multiple_of|(?:min|max)_length|length_equals|\w+_format)$/

const isPure = ({ _zod: { def, check } }: Check): boolean => PURE_CHECK.test(def.check ?? '') && !def.fn && !!check

/** A schema class of the user's own may call itself a string or an object, and ask for more. */
const isZods = ({ _zod }: Node): boolean => [..._zod.traits].every((trait) => /^[$_]?Zod/.test(trait))

/** Passes what a shortcut gave through zod's own checks. */
function through(first: Shortcut, checks: readonly Check[]): Shortcut {
  const runs = checks.flatMap(({ _zod }) => _zod.check ?? [])
  if (runs.length === 0) return first
  // These checks call nothing that could come back here, so one payload serves every call.
  const payload: Payload = { value: undefined, issues: [] }
  return first.checkedBy((value) => {
    payload.value = value
    for (const run of runs) run(payload)
    const output = payload.value
    payload.value = undefined
    if (payload.issues.length === 0) return output
    payload.issues = []
    return DOUBT
  })
}

/** Whether an object's output simply lacks the key when its input does. */
function isLeftOut({ _zod: { def } }: Node): boolean {
  return def.type === 'optional' ? !def.innerType._zod.optin : def.type === 'nullable' && isLeftOut(def.innerType)
}

function object(node: Node, build: Builders, find: Find): Shortcut | undefined {
  const { shape, catchall } = node._zod.def
  if (catchall || shapeOf(node).kind === 'lazy' || Object.getOwnPropertySymbols(shape).length) return undefined
  const entries: ShortEntry[] = []
  for (const [key, entry] of Object.entries(shape)) {
    const shortcut = find(entry)
    if (!shortcut) return undefined
    entries.push({ key, shape: shapeOf(entry), shortcut, ifAbsent: isLeftOut(entry) ? undefined : DOUBTFUL })
  }
  return build.object(entries)
}

function wrapper(node: Node, inner: Shortcut = DOUBTFUL): Shortcut | undefined {
  const { type } = node._zod.def
  if (isExactOptional(node) || checksOf(node).length) return undefined
  if (type === 'nullable')
    return inner.orAbsent(
      (input) => input === null,
      () => null,
    )
  // A default may be a function of the user's, and zod does not tell.
  const ifAbsent = isLeftOut(node) ? undefined : DOUBT
  return inner.orAbsent(
    (input) => input === undefined,
    () => ifAbsent,
  )
}

function unchecked(node: Node, build: Builders, find: Find, rivals: Rivals): Shortcut | undefined {
  const { def } = node._zod
  switch (def.type) {
    case 'optional':
    case 'nullable':
    case 'default':
    case 'prefault':
    case 'catch':
      return wrapper(node, find(def.innerType, rivals))
    case 'object':
      return object(node, build, find)
    case 'array': {
      const item = find(def.element)
      return item && build.array(shapeOf(node), item)
    }
    case 'record': {
      const takesAnyKey = def.keyType._zod.def.type === 'string' && isZods(def.keyType) && !checksOf(def.keyType).length
      const value = takesAnyKey ? find(def.valueType) : undefined
      return value && build.record(shapeOf(def.valueType), value)
    }
    default:
      return SCALARS.includes(def.type) ? build.scalar(leafShape(node, rivals)) : undefined
  }
}

/** The fast path of a schema, if it has one. */
export function shortcutOf(node: Node, build: Builders, find: Find, rivals: Rivals): Shortcut | undefined {
  const checks = checksOf(node)
  const shortcut = isZods(node) && checks.every(isPure) ? unchecked(node, build, find, rivals) : undefined
  return shortcut && through(shortcut, checks)
}

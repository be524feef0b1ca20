// `v.message`, `v.config`, `v.fallback`, `v.cache` and a user's own `~run` all copy the members of the schema
// that they wrap, and keep that schema in a closure. Such a copy looks like the original but cannot be rebuilt
// with other children. The tests here tell them apart by how they behave.

import { remember } from '../../decoding/memo.js'
import type { Judgement } from '../../schema/finding.js'
import type { Shape } from '../../schema/shape.js'
import { type Run, type Schema, untouchable, type Validation } from '../schema.js'
import { traitsOf } from '../traits.js'
import { TYPES } from '../types.js'

function ignore(outcome: unknown): void {
  if (outcome instanceof Promise) outcome.catch(() => {})
}

/** A function, so that no container starts on its children. */
const UNTOUCHABLE = /* @__PURE__ */ untouchable(ignore)

/**
 * If one member of an asynchronous intersection throws, valibot leaves the failures of the others unhandled.
 * An asynchronous schema that does not tell what it reads may lead to one.
 */
function mayMeetIntersection(shape: Shape): boolean {
  if (shape.kind === 'union') return shape.members.some(mayMeetIntersection)
  if (shape.kind === 'lazy' && shape.target) return mayMeetIntersection(shape.target)
  return shape.kind === 'lazy' || shape.kind === 'any' ? (shape.schema as Schema).async : shape.kind === 'intersection'
}

/** valibot ties `~standard` to each schema that it makes. In a user's copy, it still leads to the original. */
function isValibots(schema: Schema): boolean {
  const run = schema['~run']
  let isReached = false
  if (!Reflect.set(schema, '~run', () => (isReached = true))) return false
  try {
    ignore(schema['~standard'].validate(UNTOUCHABLE))
  } finally {
    Reflect.set(schema, '~run', run)
  }
  return isReached
}

/** `v.message` and `v.config` spread the config, which nothing else does. */
const UNSPREADABLE = {
  get spread(): never {
    throw UNSPREADABLE
  },
} as unknown as Validation

/** A pipe that is handed a failure looks at it once, and runs nothing. */
function isPipeAlone(run: Run): boolean {
  let looks = 0
  const failed = {
    value: UNTOUCHABLE,
    get issues() {
      looks++
      return []
    },
  }
  ignore(run(failed, UNSPREADABLE))
  return looks === 1
}

/** Any other schema finds its members on `this`, be it to call a child or to write an issue. */
function readsThis(run: Run): boolean {
  let hasRead = false
  const note = (dataset: Judgement): Judgement => {
    hasRead = true
    return dataset
  }
  const child = { '~run': note }
  const self = { kind: 'schema', message: note, wrapped: child, getter: () => child, options: [], class: Blob }
  ignore(run.call(self, { value: Number.NaN }, UNSPREADABLE))
  return hasRead
}

/** reqbind swaps a schema's children by putting others on `this`. Each of them must then be the one that is called. */
function callsChildrenOnThis(schema: Schema, kind: string): boolean {
  const uncalled = new Set<string>()
  const self: Record<string, unknown> = { ...schema, message: '', key: { '~run': (dataset: Judgement) => dataset } }
  for (const name of ['item', 'value', 'rest', 'wrapped', 'entries', 'items', 'options']) {
    if (!(name in schema)) continue
    const child = { '~run': () => ({ typed: uncalled.delete(name) }) }
    uncalled.add(name)
    // `[child]` serves as entries too, under the key 0.
    self[name] = name.endsWith('s') ? [child] : child
  }
  const items = [UNTOUCHABLE, UNTOUCHABLE]
  const value = schema.type === 'set' ? new Set(items) : kind === 'object' ? { ...items } : items
  ignore(schema['~run'].call(self, { value }, UNSPREADABLE))
  return uncalled.size === 0
}

/** The answer is the same for all schemas that one function of valibot makes. */
function takesChildren(schema: Schema): boolean {
  const { kind = 'any', isTagged } = TYPES[schema.type] ?? {}
  const isRebuilt = !isTagged && /list|tuple|object|wrapper|union|intersection/.test(kind)
  return !isRebuilt || remember(verdicts, schema.reference, () => callsChildrenOnThis(schema, kind))
}

const verdicts = /* @__PURE__ */ new WeakMap<object, boolean>()

/** Whether a schema does what its members say, and nothing more. When in doubt, it does not. */
export function isBare(schema: Schema): boolean {
  return remember(verdicts, schema, () => {
    if ('fallback' in schema || 'cache' in schema) return false
    if (schema.async && mayMeetIntersection(traitsOf(schema))) return false
    const run = schema['~run']
    try {
      return isValibots(schema) && (schema.pipe ? isPipeAlone(run) : readsThis(run) && takesChildren(schema))
    } catch {
      return false
    }
  })
}

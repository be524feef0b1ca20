// JSON has no `undefined`. An object leaves such a member out, and anywhere else it is written as `null`.

import { isOmissible, isWrapper, peek, type Schema } from '../../valibot/schema.js'
import { changesValue, effectOf, isSecretMark } from './transformations.js'

const TAKES_UNDEFINED = ['optional', 'nullish', 'undefinedable']
const REFUSES_UNDEFINED = ['non_optional', 'non_nullish']
const MAY_BE_UNDEFINED = ['undefined', 'void', 'unknown', 'any', 'custom']

/** Lazy schemas that lead straight to one another may never end. */
const MAX_DEPTH = 8

function pipeMayGiveUndefined(steps: readonly Schema[], depth: number): boolean {
  const [last, earlier] = [steps.at(-1) as Schema, steps.slice(0, -1)]
  if (last.kind === 'schema') return mayGiveUndefined(last, depth)
  return changesValue(last) && !isSecretMark(earlier.at(-1)) ? !effectOf(last) : pipeMayGiveUndefined(earlier, depth)
}

/** Whether a schema's output can be `undefined`. */
export function mayGiveUndefined(schema: Schema, depth = 0): boolean {
  const { type, pipe } = schema
  const mayGive = (inner: Schema): boolean => mayGiveUndefined(inner, depth)
  if (pipe) return pipeMayGiveUndefined(pipe, depth)
  if (TAKES_UNDEFINED.includes(type) && schema.default === undefined) return true
  if (isWrapper(schema)) return !REFUSES_UNDEFINED.includes(type) && mayGive(schema.wrapped)
  if (type === 'union') return schema.options.some(mayGive)
  if (type === 'intersect') return schema.options.every(mayGive)
  if (type !== 'lazy') return MAY_BE_UNDEFINED.includes(type)
  const target = depth < MAX_DEPTH && peek(schema)
  return !target || mayGiveUndefined(target, depth + 1)
}

/** Whether an object's output always has this entry. */
export function isAlwaysWritten(entry: Schema): boolean {
  const isFilled = entry.default !== undefined || entry.fallback !== undefined
  return (isFilled || !isOmissible(entry)) && !mayGiveUndefined(entry)
}

import { isValibotSchema, type Schema } from './schema.js'
import { TYPES } from './types.js'

/** Schemas can share their parts, and a walk that goes on for longer than this had better remember where it was. */
export const MOST_STEPS = 2000

/** Gives the steps that are left after walking a schema, or less than none for a doubt. */
function walk(schema: Schema, steps: number): number {
  const kind = TYPES[schema.type]?.kind
  if (kind === 'file' || kind === 'unreadable' || kind === 'lazy' || --steps < 0) return -1
  if (kind === 'wrapper') return walk(schema.wrapped, steps)
  const isChoice = kind === 'union' || kind === 'intersection'
  if (!isChoice && kind !== 'list' && kind !== 'tuple' && kind !== 'object') return steps
  const children = (isChoice ? schema.options : (schema.entries ?? schema.items)) as Record<string, Schema> | undefined
  for (const key in children) steps = walk(children[key] as Schema, steps)
  const others = schema.item ?? schema.rest ?? schema.value
  return others ? walk(others, steps) : steps
}

/**
 * A quick look for a declaration: whether any source can supply all of a schema. It builds nothing, which keeps
 * a cold start short. On any doubt the walk over shapes decides.
 */
export function isPlainlyReadable(schema: unknown): boolean {
  return isValibotSchema(schema) && !schema['~model'] && walk(schema, MOST_STEPS) >= 0
}

/** Another quick look: whether a schema is plainly a `v.object`. */
export const isObjectSchema = (schema: unknown): boolean => (schema as Schema).type === 'object'

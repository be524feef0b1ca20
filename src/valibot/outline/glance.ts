import { MOST_STEPS } from '../readable.js'
import type { Schema } from '../schema.js'

/** Whether a schema may hold an intersection. Unlike an outline it builds nothing, which keeps a cold start short. */
export function mayIntersect(root: Schema): boolean {
  const found: (Schema | undefined)[] = [root]
  for (let at = 0; at < found.length; at++) {
    const schema = found[at]
    if (schema?.kind !== 'schema') continue
    const { type, pipe, entries, items, options } = schema
    if (type === 'intersect' || type === 'lazy' || schema['~model'] || found.length > MOST_STEPS) return true
    const parts = pipe ?? entries ?? items ?? (type === 'union' || type === 'variant' ? options : [])
    for (const part of Object.values(parts)) found.push(part)
    const other = !pipe && (schema.wrapped ?? schema.item ?? schema.rest ?? schema.value)
    if (other) found.push(other)
  }
  return false
}

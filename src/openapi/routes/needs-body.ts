import { requiredNames } from '../operation/fields.js'
import type { Input } from './inputs.js'

/** Whether an input refuses a request that has no body. */
export function needsBody(input: Input): boolean {
  const { kind, schema, members } = input
  if (kind === 'maybe' || kind === 'attempt') return false
  if (kind === 'firstOf' || kind === 'body') return members.every(needsBody)
  if (kind === 'form') return requiredNames({ ...input, isOptional: false }).length > 0
  if (kind === 'json' || (kind === 'text' && schema)) return !schema.shape().optional
  return kind === 'parts' || kind === 'jsonLines' || members.some(needsBody)
}

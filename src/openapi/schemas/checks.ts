// Adds what a check or a piece of metadata says to a JSON Schema. What JSON Schema cannot express adds nothing.

import type { Metadata, PipeStep, Requirements } from '../../schema/outline/steps.js'
import { jsonValue } from '../json-value.js'
import type { JsonSchema } from '../objects.js'
import { alsoRequiring } from './keywords.js'

export const isJsonScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)

const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0

/** Beyond these, reqbind refuses a number, because JSON and JavaScript would round it. */
const SAFE: Requirements = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }

/** The bounds that apply to a schema, each under its keyword for the schema's type. */
function boundsFor({ type, format }: JsonSchema, requires: Requirements): JsonSchema {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, minLength, maxLength, minSize, maxSize } = requires
  if (type === 'number' || type === 'integer') return { minimum, maximum, exclusiveMinimum, exclusiveMaximum }
  if (type === 'array') return { minItems: minLength ?? minSize, maxItems: maxLength ?? maxSize }
  if (format === 'binary') return { minLength: minSize, maxLength: maxSize }
  if (type === 'string') return { minLength, maxLength }
  return { minProperties: requires.minProperties, maxProperties: requires.maxProperties }
}

/** Of two bounds on one side, only the tighter is written. */
function withBounds(json: JsonSchema, requires: Requirements): JsonSchema {
  const all = { ...json } as Record<string, number>
  for (const [keyword, bound] of Object.entries(boundsFor(json, requires)) as [string, number][]) {
    if (!(keyword.endsWith('imum') ? Number.isFinite : isCount)(bound)) continue
    all[keyword] = (/min/i.test(keyword) ? Math.max : Math.min)(bound, all[keyword] ?? bound)
  }
  if (Number(all.exclusiveMinimum) >= Number(all.minimum)) delete all.minimum
  if (Number(all.exclusiveMaximum) <= Number(all.maximum)) delete all.maximum
  return all
}

/** A pattern has no flags, and without these it would refuse valid text. */
const sourceOf = ({ pattern }: Requirements): string | undefined =>
  pattern && !/[imsv]/.test(pattern.flags) ? pattern.source : undefined

const excluding = (json: JsonSchema, other: JsonSchema): JsonSchema => ({
  ...json,
  not: json.not ? { anyOf: [json.not, other] } : other,
})

function withValues(json: JsonSchema, { enum: allowed, not }: Requirements): JsonSchema {
  if (allowed?.every(isJsonScalar)) {
    const { enum: before = allowed, ...rest } = json
    const left = [...new Set(before as unknown[])].filter((value) => allowed.includes(value))
    return left.length ? { ...rest, enum: left } : excluding(rest, {})
  }
  if (!not) return json
  if ('const' in not) return isJsonScalar(not.const) ? excluding(json, not) : json
  return not.enum.length && not.enum.every(isJsonScalar) ? excluding(json, { enum: [...new Set(not.enum)] }) : json
}

/** Sets those of the keywords whose values JSON can hold. */
function withKeywords(json: JsonSchema, keywords: object): JsonSchema {
  const written = Object.entries(keywords).map(([keyword, value]) => [keyword, jsonValue(value)])
  return { ...json, ...Object.fromEntries(written.filter(([, value]) => value !== undefined)) }
}

function withCheck(json: JsonSchema, requires: Requirements): JsonSchema {
  const { integer, multipleOf, format, contentEncoding, mediaTypes } = requires
  const typed = integer ? withBounds({ ...json, type: 'integer' }, SAFE) : json
  const checked = alsoRequiring(withValues(withBounds(typed, requires), requires), {
    multipleOf: Number.isFinite(multipleOf) && multipleOf !== 0 ? Math.abs(multipleOf as number) : undefined,
    const: isJsonScalar(requires.const) ? requires.const : undefined,
    format,
    pattern: sourceOf(requires),
  })
  return withKeywords(checked, { contentEncoding, contentMediaType: mediaTypes?.join(', ') })
}

/** An id names a component. It is not a keyword, and validators refuse it. */
function withMetadata(json: JsonSchema, { id, title, description, examples, ...keywords }: Metadata): JsonSchema {
  return withKeywords(json, {
    title: typeof title === 'string' ? title : undefined,
    description: typeof description === 'string' ? description : undefined,
    examples: Array.isArray(examples) ? [json.examples ?? [], examples].flat() : undefined,
    ...keywords,
  })
}

/** A change of the value adds nothing. */
export function withStep(json: JsonSchema, step: PipeStep): JsonSchema {
  if (step.kind === 'check') return withCheck(json, step.requires)
  return step.kind === 'metadata' ? withMetadata(json, step.metadata) : json
}

// Adds what a check or a piece of metadata says to a JSON Schema. What JSON Schema cannot express adds nothing.

import type { Metadata, PipeStep, Requirements } from '../../schema/outline/steps.js'
import { jsonValue } from '../json-value.js'
import type { JsonSchema } from '../objects.js'

export const isJsonScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)

const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0

/** The bounds that apply to a type, each under its keyword for that type. */
function boundsFor(type: unknown, requires: Requirements): JsonSchema[] {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, minLength, maxLength, minSize, maxSize } = requires
  if (type === 'number' || type === 'integer') return [{ minimum, maximum, exclusiveMinimum, exclusiveMaximum }]
  if (type === 'array') return [{ minItems: minLength ?? minSize, maxItems: maxLength ?? maxSize }]
  return type === 'string' ? [{ minLength, maxLength }] : []
}

/** Of two bounds with one keyword, the tighter holds. */
function withBounds(json: JsonSchema, requires: Requirements): JsonSchema {
  const { minProperties, maxProperties } = requires
  const bounded = { ...json }
  for (const [keyword, bound] of [...boundsFor(json.type, requires), { minProperties, maxProperties }].flatMap(
    Object.entries,
  )) {
    if (!(/imum$/.test(keyword) ? Number.isFinite : isCount)(bound)) continue
    bounded[keyword] = (/min/i.test(keyword) ? Math.max : Math.min)(
      bound,
      (json[keyword] as number | undefined) ?? bound,
    )
  }
  return bounded
}

/** A pattern has no flags, and without these it would refuse valid text. */
function withPattern(json: JsonSchema, { pattern }: Requirements): JsonSchema {
  return !pattern || /[imsv]/.test(pattern.flags) || json.pattern ? json : { ...json, pattern: pattern.source }
}

const excluding = (json: JsonSchema, other: JsonSchema): JsonSchema => ({
  ...json,
  not: json.not ? { anyOf: [json.not, other] } : other,
})

function withValues(json: JsonSchema, requires: Requirements): JsonSchema {
  const { const: only, enum: allowed, not } = requires
  if (isJsonScalar(only) && !('const' in json)) return { ...json, const: only }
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
  const plain = withKeywords(json, {
    type: integer ? 'integer' : undefined,
    multipleOf: typeof multipleOf === 'number' ? multipleOf : undefined,
    format,
    contentEncoding,
    contentMediaType: mediaTypes?.join(', '),
  })
  return [withBounds, withPattern, withValues].reduce((before, add) => add(before, requires), plain)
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

import { isWrapper, type Schema, stepsOf } from '../../valibot/schema.js'
import { isFileSchema, membersOf, traitsOf } from '../../valibot/traits.js'
import { jsonValue } from '../json-value.js'
import type { JsonSchema } from '../objects.js'
import type { SchemaComponents, Side } from './components.js'
import { containerOf } from './containers.js'
import { convert } from './converter.js'
import { BIGINT, BINARY, DATE, orElse, orNull, withDefault, wordsOf } from './keywords.js'
import { pipeInput, pipeOutput } from './pipes.js'

function wrapperOf(schema: Schema, side: Side, components: SchemaComponents): JsonSchema {
  const inner = jsonSchemaOf(schema.wrapped, side, components)
  const takesNull = schema.type === 'nullable' || schema.type === 'nullish'
  if (side !== 'output') return withDefault(takesNull ? orNull(inner) : inner, schema.default)
  // A default takes the place of `null` too, unless it may be `null` itself.
  const keepsNull = schema.default === undefined || schema.default === null || typeof schema.default === 'function'
  return takesNull && keepsNull ? orNull(inner) : inner
}

/** A getter that cannot be followed could give anything. */
function lazyOf(lazy: Schema, side: Side, components: SchemaComponents): JsonSchema {
  const refer = (target: Schema): JsonSchema => withFallback(components.refer(target, side), target, side, components)
  return components.lazy.follow(lazy, refer) ?? {}
}

/** A schema that has no pipe. */
function bareOf(schema: Schema, side: Side, components: SchemaComponents): JsonSchema {
  const { type } = schema
  if (isWrapper(schema)) return wrapperOf(schema, side, components)
  if (isFileSchema(schema)) return BINARY
  if (type === 'date') return side === 'epoch' ? { ...DATE, type: ['string', 'number'] } : DATE
  if (type === 'bigint') return BIGINT
  if (type === 'undefined' || type === 'void') return { not: {} }
  if (type === 'lazy') return lazyOf(schema, side, components)
  const members = membersOf(schema)
  if (members) return convert(schema) ?? { enum: members.map(jsonValue).filter((member) => member !== undefined) }
  return containerOf(schema, side === 'output', (child) => jsonSchemaOf(child, side, components))
}

function inlineOf(schema: Schema, side: Side, components: SchemaComponents): JsonSchema {
  if (!schema.pipe) return bareOf(schema, side, components)
  const [first, ...steps] = schema.pipe
  const pipe = { first, steps, json: referenceOrInline(first, side, components) }
  return side === 'output'
    ? pipeOutput(pipe, components.resolve, (step) => jsonSchemaOf(step, side, components))
    : pipeInput(pipe, components.resolve)
}

function referenceOrInline(schema: Schema, side: Side, components: SchemaComponents): JsonSchema {
  return components.nameOf(schema) === undefined ? inlineOf(schema, side, components) : components.refer(schema, side)
}

/** A fallback does not pass through its schema, so it need not pass the schema's checks. A secret's stays out. */
function orFallback(json: JsonSchema, schema: Schema): JsonSchema {
  const { fallback } = schema
  if (fallback === undefined || traitsOf(schema).secret) return json
  const isUnchecked = stepsOf(schema).every(({ kind }, index) => index === 0 || kind === 'metadata')
  if (typeof fallback === 'function') return isUnchecked ? json : wordsOf(json)
  const value = jsonValue(fallback)
  const hasNoMembers = typeof value !== 'object' || Object.keys(value ?? {}).length === 0
  return isUnchecked && hasNoMembers ? json : orElse(json, { const: value })
}

/** The default and the examples of a secret stay out of the document. */
function withoutSecrets(json: JsonSchema, components: SchemaComponents): JsonSchema {
  const { default: _, examples, ...open } = json
  return components.resolve(json).format === 'password' ? open : json
}

/** A fallback stands beside a `$ref`, because a schema and its copy with a fallback share one id. */
function withFallback(json: JsonSchema, schema: Schema, side: Side, components: SchemaComponents): JsonSchema {
  return side === 'output' ? orFallback(json, schema) : withoutSecrets(withDefault(json, schema.fallback), components)
}

/** Writes a schema where it is used. */
export function jsonSchemaOf(schema: Schema, side: Side, components: SchemaComponents): JsonSchema {
  return withFallback(referenceOrInline(schema, side, components), schema, side, components)
}

/** Writes a schema as a component. A named lazy schema gives its name to its target. */
export function componentOf(schema: Schema, side: Side, components: SchemaComponents): JsonSchema {
  if (schema.type !== 'lazy' || schema.pipe) return withoutSecrets(inlineOf(schema, side, components), components)
  return components.lazy.follow(schema, (target) => jsonSchemaOf(target, side, components)) ?? {}
}

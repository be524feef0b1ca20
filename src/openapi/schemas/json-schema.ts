import { COMPUTED, type Outline, type OutlineOf } from '../../schema/outline/outline.js'
import { allStepsOf } from '../../schema/outline/steps.js'
import { jsonValue } from '../json-value.js'
import type { JsonSchema } from '../objects.js'
import { isJsonScalar } from './checks.js'
import type { SchemaComponents, Side } from './components.js'
import { listOf, objectOf, tupleOf } from './containers.js'
import { BIGINT, BINARY, DATE, notNull, orElse, orNull, withDefault, wordsOf } from './keywords.js'
import { withInputSteps, withOutputSteps } from './pipes.js'
import { intersectionOf, unionOf } from './unions.js'

function wrapperOf(wrapper: OutlineOf<'wrapper'>, side: Side, components: SchemaComponents): JsonSchema {
  const inner = jsonSchemaOf(wrapper.inner, side, components)
  if (wrapper.nullable === false && side !== 'output') return notNull(inner)
  if (side !== 'output') return withDefault(wrapper.nullable ? orNull(inner) : inner, wrapper.default)
  // A default takes the place of `null` too, unless it may be `null` itself.
  return wrapper.nullable && [null, COMPUTED].includes((wrapper.default?.() ?? null) as null) ? orNull(inner) : inner
}

/** A getter that cannot be followed could give anything. */
function lazyOf(lazy: OutlineOf<'lazy'>, side: Side, components: SchemaComponents): JsonSchema {
  const refer = (target: Outline): JsonSchema => withFallback(components.refer(target, side), target, side, components)
  return components.lazy.follow(lazy, refer) ?? {}
}

function choiceOf({ values, isLiteral }: OutlineOf<'choice'>): JsonSchema {
  if (isLiteral && isJsonScalar(values[0])) return { const: values[0] }
  const written = values.map(jsonValue).filter((value) => value !== undefined)
  if (!values.every((value) => typeof value === 'string' || Number.isFinite(value))) return { enum: written }
  const type = ['string', 'number'].find((each) => values.every((value) => typeof value === each))
  return { enum: written, type: type ?? ['string', 'number'] }
}

/** A schema before its steps. One that JSON Schema has no words for allows any value. */
function formOf(outline: Outline, side: Side, components: SchemaComponents): JsonSchema {
  const children = {
    isOutput: side === 'output',
    write: (child: Outline) => jsonSchemaOf(child, side, components),
    resolve: components.resolve,
  }
  switch (outline.kind) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'null':
      return { type: outline.kind }
    case 'bigint':
      return BIGINT
    case 'date':
      return side === 'epoch' ? { ...DATE, type: ['string', 'number'] } : DATE
    case 'file':
      return BINARY
    case 'undefined':
    case 'never':
      return { not: {} }
    case 'choice':
      return choiceOf(outline)
    case 'list':
      return listOf(outline, children)
    case 'tuple':
      return tupleOf(outline, children)
    case 'object':
      return objectOf(outline, children)
    case 'union':
      return unionOf(outline, children)
    case 'intersection':
      return intersectionOf(outline, children)
    case 'lazy':
      return lazyOf(outline, side, components)
    case 'wrapper':
      return wrapperOf(outline, side, components)
    case 'pipe':
      return referenceOrInline(outline.inner, side, components)
    default:
      return {}
  }
}

function inlineOf(outline: Outline, side: Side, components: SchemaComponents): JsonSchema {
  const withSteps = side === 'output' ? withOutputSteps : withInputSteps
  const write = (stage: Outline): JsonSchema => jsonSchemaOf(stage, side, components)
  return withSteps(formOf(outline, side, components), outline, components.resolve, write)
}

function referenceOrInline(outline: Outline, side: Side, components: SchemaComponents): JsonSchema {
  const original = components.nameOf(outline)
    ? outline
    : components.originalOf(outline, side === 'output' ? side : 'input')
  return components.nameOf(original) ? components.refer(original, side) : inlineOf(outline, side, components)
}

/** A fallback does not pass through its schema, so it need not pass the schema's checks. A secret's stays out. */
function orFallback(json: JsonSchema, outline: Outline): JsonSchema {
  const fallback = outline.fallback?.()
  if (fallback === undefined || outline.shape().secret) return json
  const isUnchecked = allStepsOf(outline).every(({ kind }) => kind === 'metadata')
  if (fallback === COMPUTED) return isUnchecked ? json : wordsOf(json)
  const value = jsonValue(fallback)
  const hasNoMembers = typeof value !== 'object' || Object.keys(value ?? {}).length === 0
  return isUnchecked && hasNoMembers ? json : orElse(json, { const: value })
}

/** The default and the examples of a secret stay out of the document. */
function withoutSecrets(json: JsonSchema, outline: Outline, components: SchemaComponents): JsonSchema {
  const { default: _, examples, ...open } = json
  return outline.shape().secret || components.resolve(json).format === 'password' ? open : json
}

/** A fallback stands beside a `$ref`, because a schema and its copy with a fallback share one id. */
function withFallback(json: JsonSchema, outline: Outline, side: Side, components: SchemaComponents): JsonSchema {
  return side === 'output'
    ? orFallback(json, outline)
    : withoutSecrets(withDefault(json, outline.fallback), outline, components)
}

/** Writes a schema where it is used. */
export function jsonSchemaOf(outline: Outline, side: Side, components: SchemaComponents): JsonSchema {
  return withFallback(referenceOrInline(outline, side, components), outline, side, components)
}

/** Writes a schema as a component. A named lazy schema gives its name to its target. */
export function componentOf(outline: Outline, side: Side, components: SchemaComponents): JsonSchema {
  if (outline.kind !== 'lazy' || outline.steps.length)
    return withoutSecrets(inlineOf(outline, side, components), outline, components)
  return components.lazy.follow(outline, (target) => jsonSchemaOf(target, side, components)) ?? {}
}

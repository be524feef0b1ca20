import { remember } from '../../decoding/memo.js'
import { COMPUTED, type Fill, type Form, type Outline, type Rest } from '../../schema/outline/outline.js'
import { laterStage } from '../../schema/outline/steps.js'
import { peek, type Schema, targetFor } from '../schema.js'
import { isFileSchema, membersOf, traitsOf } from '../traits.js'
import { TYPES } from '../types.js'
import { stepOf } from './steps.js'

const outlines = /* @__PURE__ */ new WeakMap<Schema, Outline>()

const fillOf = (given: unknown): Fill | undefined =>
  given === undefined ? undefined : () => (typeof given === 'function' ? COMPUTED : given)

function formOf(schema: Schema): Form {
  const { type } = schema
  const row = TYPES[type]
  const rest = (): Rest => (row?.others as Rest | undefined) ?? outlineOf((schema.rest ?? schema.value) as Schema)
  switch (row?.kind) {
    case 'wrapper': {
      const optional = type === 'exact_optional' ? undefined : row.optional
      const inner = outlineOf(schema.wrapped)
      return { kind: 'wrapper', inner, optional, nullable: row.nullable, default: fillOf(schema.default) }
    }
    case 'choice':
      return { kind: 'choice', values: membersOf(schema) ?? [], isLiteral: type === 'literal' }
    case 'file':
      return isFileSchema(schema)
        ? { kind: 'file', isBlob: type === 'blob' || schema.class === Blob }
        : { kind: 'other' }
    case 'list':
      return { kind: 'list', item: outlineOf((schema.item ?? schema.value) as Schema), isSet: type === 'set' }
    case 'tuple':
      return { kind: 'tuple', places: schema.items?.map(outlineOf) ?? [], rest: rest(), staysShort: false }
    case 'object': {
      const entries = Object.entries(schema.entries ?? {}).map(([key, entry]) => [key, outlineOf(entry)] as const)
      const names = type === 'record' ? outlineOf(schema.key as unknown as Schema) : undefined
      return { kind: 'object', entries, rest: rest(), names }
    }
    case 'union':
      return { kind: 'union', members: schema.options.map(outlineOf), tag: row.isTagged ? schema.key : undefined }
    case 'intersection':
      return { kind: 'intersection', members: schema.options.map(outlineOf) }
    case 'lazy':
      return { kind: 'lazy', getter: schema.getter, target: () => targetOf(schema), isEarly: () => isEarly(schema) }
    case 'nothing':
      return { kind: type === 'void' ? 'undefined' : (type as 'null' | 'undefined' | 'never') }
    case 'any':
      return { kind: type === 'custom' ? type : 'any' }
    case 'unreadable':
    case undefined:
      return { kind: 'other' }
    default:
      return { kind: row?.kind as 'string' }
  }
}

function targetOf(lazy: Schema): Outline | undefined {
  const target = peek(lazy)
  return target && outlineOf(target)
}

function isEarly(lazy: Schema): boolean {
  let isUnset = true
  const target = targetFor(lazy, undefined, (error) => (isUnset = error instanceof ReferenceError))
  return !target && isUnset && !lazy.async
}

function build(schema: Schema): Outline {
  const common = { fallback: fillOf(schema.fallback), shape: () => traitsOf(schema) }
  if (!schema.pipe) return { ...formOf(schema), steps: [], ...common }
  const { pipe } = schema
  const steps = pipe
    .slice(1)
    .map((item, index) => (item.kind === 'schema' ? laterStage(outlineOf(item)) : stepOf(item, pipe[index] as Schema)))
  return { kind: 'pipe', inner: outlineOf(pipe[0]), steps, ...common }
}

/** The outline of a schema of any library. */
export function outlineOf(schema: Schema): Outline {
  return schema['~model']?.outline?.() ?? remember(outlines, schema, () => build(schema))
}

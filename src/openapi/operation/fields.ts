import type { DecodeOptions, HtmlOptions } from '../../decoding/wire/options.js'
import { takesEmptyText } from '../../decoding/wire/presence/blanks.js'
import { unsent } from '../../decoding/wire/presence/unsent.js'
import type { Outline } from '../../schema/outline/outline.js'
import { allStepsOf, metadataIn } from '../../schema/outline/steps.js'
import { coreOf } from '../../schema/outline/walk.js'
import type { JsonSchema } from '../objects.js'
import { notNull } from '../schemas/keywords.js'
import { hasFixedLeaves, holdsFile, layoutOf } from '../schemas/layouts.js'
import type { SchemaWriter } from '../schemas/writer.js'
import { joinFields, optional, type WireField } from './wire-field.js'

type Writer = Pick<SchemaWriter, 'input' | 'resolve'>

/** The members of a union, or else the schema itself. */
function alternativesOf(schema: Outline): Outline[] {
  const core = coreOf(schema)
  return core.kind === 'union' ? core.members.flatMap(alternativesOf) : [schema]
}

const isScalarOrList = (schema: Outline): boolean =>
  !schema.shape().keyed && !['null', 'undefined', 'never'].includes(coreOf(schema).kind)

function withoutNull(json: JsonSchema): JsonSchema {
  const { default: given, ...rest } = notNull(json)
  return given === null || given === undefined ? rest : { ...rest, default: given }
}

/** One named parameter or, with no name, a bean. */
interface Reader {
  readonly kind?: string
  readonly name?: string | undefined
  readonly schema: Outline
  readonly options: DecodeOptions & HtmlOptions
  readonly isOptional?: boolean
}

export function fieldsOf(reader: Reader, writer: Writer): WireField[] {
  const { options } = reader
  const followed = new Set<unknown>()

  /** The entries of an object, each under a bracketed name. They share its description. */
  function bracketed(name: string, schema: Outline): WireField[] {
    const { description } = metadataIn(allStepsOf(schema))
    const entries = bean(schema, true)
      .filter((field) => field.name !== undefined)
      .map((field) => ({
        ...field,
        name: `${name}${field.name?.replace(/^[^[]*/, '[$&]')}`,
        resolved: { description, ...field.resolved },
      }))
    const plain = alternativesOf(schema).filter(isScalarOrList)
    const fields = joinFields([...plain.map((each) => named(name, each)), entries], 'anyOf')
    const shape = schema.shape()
    return shape.optional || shape.nullable ? fields.map(optional) : fields
  }

  /** JSON text cannot carry a file, and generated clients drop it from a query or garble it. */
  function needsBrackets(schema: Outline, isInside: boolean): boolean {
    const core = coreOf(schema)
    if (holdsFile(schema)) return core.kind === 'object' && !core.names
    const isDeep = schema.shape().keyed && (isInside || layoutOf(schema) === 'nested')
    return reader.kind === 'query' && isDeep && hasFixedLeaves(schema)
  }

  function named(name: string | undefined, schema: Outline, isInside = false): WireField[] {
    if (name !== undefined && needsBrackets(schema, isInside)) return bracketed(name, schema)
    const shape = schema.shape()
    const isText = coreOf(schema).kind === 'string'
    const written = writer.input(schema, options)
    // Clients write `null` as a word, which a string would take as its text.
    const json = isText && Array.isArray(written.type) ? withoutNull(written) : written
    const field = {
      name,
      required: name !== undefined && !shape.optional && !(options.html && unsent(shape) !== undefined),
      schema: json,
      resolved: writer.resolve(json),
      layout: layoutOf(schema),
      hasFile: holdsFile(schema),
      isText,
      takesEmpty: takesEmptyText(shape, options) || shape.nullable,
      separator: options.separator,
    }
    return [field]
  }

  function entriesOf(core: Outline, isInside: boolean): WireField[] {
    const below = (schema: Outline): WireField[] => bean(schema, isInside)
    if ('members' in core) return joinFields(core.members.map(below), core.kind === 'union' ? 'anyOf' : 'allOf')
    if (core.kind === 'lazy') {
      const target = followed.has(core.getter) ? undefined : core.target()
      if (!target) return []
      followed.add(core.getter)
      const fields = below(target)
      followed.delete(core.getter)
      return fields
    }
    if (core.kind !== 'object') return []
    const { entries, rest } = core
    const own = entries.flatMap(([name, entry]) => named(name, entry, isInside))
    if (typeof rest === 'string') return own
    const keys = core.names && coreOf(core.names)
    const names = keys?.kind === 'choice' ? keys.values.map(String) : [undefined]
    return [...own, ...names.flatMap((name) => named(name, rest)).map(optional)]
  }

  function bean(schema: Outline, isInside = false): WireField[] {
    const fields = entriesOf(coreOf(schema), isInside)
    return schema.shape().optional ? fields.map(optional) : fields
  }

  const fields = reader.name === undefined ? bean(reader.schema) : named(reader.name, reader.schema)
  return reader.isOptional ? fields.map(optional) : fields
}

const NO_SCHEMAS: Writer = { input: () => ({}), resolve: (json) => json }

export function namesOf(reader: Reader): string[] {
  return fieldsOf(reader, NO_SCHEMAS).flatMap(({ name }) => name ?? [])
}

/** The names that a client has to send. */
export function requiredNames(reader: Reader): string[] {
  return fieldsOf(reader, NO_SCHEMAS).flatMap(({ name, required }) => (required && name !== undefined ? [name] : []))
}

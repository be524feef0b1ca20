import type { DecodeOptions, HtmlOptions } from '../../decoding/wire/options.js'
import type { Outline } from '../../schema/outline/outline.js'
import { coreOf } from '../../schema/outline/walk.js'
import { distinctValues } from '../json-value.js'
import type { JsonSchema } from '../objects.js'
import { holdsFile, type Layout, layoutOf } from '../schemas/layouts.js'
import type { SchemaWriter } from '../schemas/writer.js'

type Writer = Pick<SchemaWriter, 'input' | 'resolve'>

/** One name that a client can send in a source of text. */
export interface WireField {
  /** `undefined` stands for all the names that a record takes. */
  readonly name: string | undefined
  readonly required: boolean
  readonly schema: JsonSchema
  /** The same schema, with its component in the place of a `$ref`. */
  readonly resolved: JsonSchema
  readonly layout: Layout
  readonly hasFile: boolean
  /** Whether an empty value means something other than "not given". */
  readonly takesEmpty: boolean
  readonly separator: DecodeOptions['separator']
}

const optional = (field: WireField): WireField => ({ ...field, required: false })

function joinSchemas(schemas: JsonSchema[], keyword: 'allOf' | 'anyOf'): JsonSchema {
  const distinct = distinctValues(schemas)
  if (distinct.length === 1) return distinct[0] as JsonSchema
  // The tags of a variant make one list of choices.
  const isTag = keyword === 'anyOf' && distinct.every((schema) => Object.keys(schema).join() === 'const')
  if (isTag) return { enum: distinct.map((schema) => schema.const) }
  const description = distinct.find((schema) => schema.description)?.description
  return { [keyword]: distinct, ...(description ? { description } : {}) }
}

/** One field for each name. With `allOf` a value must suit every group, and with `anyOf` one of them. */
export function joinFields(groups: WireField[][], keyword: 'allOf' | 'anyOf'): WireField[] {
  const all = groups.flat()
  return [...new Set(all.map(({ name }) => name))].map((name) => {
    const same = all.filter((field) => field.name === name)
    const requires = (group: WireField[]): boolean => group.some((field) => field.name === name && field.required)
    const schemas = same.map(({ schema }) => schema)
    const schema = joinSchemas(schemas, keyword)
    return {
      ...((same.find(({ layout }) => layout !== 'scalar') ?? same[0]) as WireField),
      required: keyword === 'allOf' ? groups.some(requires) : groups.every(requires),
      schema,
      resolved: same.find((field) => field.schema === schema)?.resolved ?? schema,
      hasFile: same.some(({ hasFile }) => hasFile),
    }
  })
}

/** A browser sends nothing for an unticked checkbox, an empty list, or a group that holds only such fields. */
function browserMayOmit(schema: Outline): boolean {
  const { optional, list } = schema.shape()
  const core = coreOf(schema)
  const isGroup = core.kind === 'object' && !core.names
  return (
    optional || list || core.kind === 'boolean' || (isGroup && core.entries.every(([, entry]) => browserMayOmit(entry)))
  )
}

/** One named parameter or, with no name, a bean. */
interface Reader {
  readonly name?: string | undefined
  readonly schema: Outline
  readonly options: DecodeOptions & HtmlOptions
  readonly isOptional?: boolean
}

export function fieldsOf(reader: Reader, writer: Writer): WireField[] {
  const { options } = reader
  const followed = new Set<unknown>()

  function named(name: string | undefined, schema: Outline): WireField[] {
    const traits = schema.shape()
    const core = coreOf(schema)
    const hasFile = holdsFile(schema)
    // JSON text cannot carry a file, so the entries of such an object travel under bracketed names.
    if (hasFile && name !== undefined && core.kind === 'object' && !core.names) {
      const entries = bean(schema).filter((field) => field.name !== undefined)
      return entries.map((field) => ({ ...field, name: `${name}${field.name?.replace(/^[^[]*/, '[$&]')}` }))
    }
    const json = writer.input(schema, options)
    const field = {
      name,
      required: name !== undefined && !(options.html ? browserMayOmit(schema) : traits.optional),
      schema: json,
      resolved: writer.resolve(json),
      layout: layoutOf(schema),
      hasFile,
      takesEmpty: options.empty === 'keep' || traits.nullable,
      separator: options.separator,
    }
    return [field]
  }

  function entriesOf(core: Outline): WireField[] {
    if ('members' in core) return joinFields(core.members.map(bean), core.kind === 'union' ? 'anyOf' : 'allOf')
    if (core.kind === 'lazy') {
      const target = followed.has(core.getter) ? undefined : core.target()
      followed.add(core.getter)
      return target ? bean(target) : []
    }
    if (core.kind !== 'object') return []
    const { entries, rest } = core
    const own = entries.flatMap(([name, entry]) => named(name, entry))
    if (typeof rest === 'string') return own
    const keys = core.names && coreOf(core.names)
    const names = keys?.kind === 'choice' ? keys.values.map(String) : [undefined]
    return [...own, ...names.flatMap((name) => named(name, rest)).map(optional)]
  }

  function bean(schema: Outline): WireField[] {
    const fields = entriesOf(coreOf(schema))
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

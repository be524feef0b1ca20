import type { DecodeOptions, HtmlOptions } from '../../decoding/wire/options.js'
import { coreOf, peek, type Schema } from '../../valibot/schema.js'
import { membersOf, traitsOf } from '../../valibot/traits.js'
import { distinctValues } from '../json-value.js'
import type { JsonSchema } from '../objects.js'
import { holdsFile, type Shape, shapeOf } from '../schemas/shapes.js'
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
  readonly shape: Shape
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
      ...((same.find(({ shape }) => shape !== 'scalar') ?? same[0]) as WireField),
      required: keyword === 'allOf' ? groups.some(requires) : groups.every(requires),
      schema,
      resolved: same.find((field) => field.schema === schema)?.resolved ?? schema,
      hasFile: same.some(({ hasFile }) => hasFile),
    }
  })
}

/** A browser sends nothing for an unticked checkbox, an empty list, or a group that holds only such fields. */
function browserMayOmit(schema: Schema): boolean {
  const { optional, list } = traitsOf(schema)
  const { type, entries } = coreOf(schema)
  return (
    optional || list || type === 'boolean' || (entries !== undefined && Object.values(entries).every(browserMayOmit))
  )
}

/** One named parameter or, with no name, a bean. */
interface Declared {
  readonly name?: string | undefined
  readonly schema: Schema
  readonly options: DecodeOptions & HtmlOptions
  readonly isOptional?: boolean
}

export function fieldsOf(declared: Declared, writer: Writer): WireField[] {
  const { options } = declared
  const followed = new Set<unknown>()

  function named(name: string | undefined, schema: Schema): WireField[] {
    const traits = traitsOf(schema)
    const hasFile = holdsFile(schema)
    // JSON text cannot carry a file, so the entries of such an object travel under bracketed names.
    if (hasFile && name !== undefined && coreOf(schema).entries) {
      const entries = bean(schema).filter((field) => field.name !== undefined)
      return entries.map((field) => ({ ...field, name: `${name}${field.name?.replace(/^[^[]*/, '[$&]')}` }))
    }
    const json = writer.input(schema, options)
    const field = {
      name,
      required: name !== undefined && !(options.html ? browserMayOmit(schema) : traits.optional),
      schema: json,
      resolved: writer.resolve(json),
      shape: shapeOf(schema),
      hasFile,
      takesEmpty: options.empty === 'keep' || traits.nullable,
      separator: options.separator,
    }
    return [field]
  }

  function entriesOf(core: Schema): WireField[] {
    if (core.type === 'intersect') return joinFields(core.options.map(bean), 'allOf')
    if (core.type === 'union' || core.type === 'variant') return joinFields(core.options.map(bean), 'anyOf')
    if (core.type === 'lazy') {
      const target = followed.has(core.getter) ? undefined : peek(core)
      followed.add(core.getter)
      return target ? bean(target) : []
    }
    const own = Object.entries(core.entries ?? {}).flatMap(([name, entry]) => named(name, entry))
    const rest = core.rest ?? core.value
    if (!rest) return own
    const names = (core.type === 'record' && membersOf(core.key as unknown as Schema)?.map(String)) || [undefined]
    return [...own, ...names.flatMap((name) => named(name, rest)).map(optional)]
  }

  function bean(schema: Schema): WireField[] {
    const fields = entriesOf(coreOf(schema))
    return traitsOf(schema).optional ? fields.map(optional) : fields
  }

  const fields = declared.name === undefined ? bean(declared.schema) : named(declared.name, declared.schema)
  return declared.isOptional ? fields.map(optional) : fields
}

const NO_SCHEMAS: Writer = { input: () => ({}), resolve: (json) => json }

export function namesOf(declared: Declared): string[] {
  return fieldsOf(declared, NO_SCHEMAS).flatMap(({ name }) => name ?? [])
}

/** The names that a client has to send. */
export function requiredNames(declared: Declared): string[] {
  return fieldsOf(declared, NO_SCHEMAS).flatMap(({ name, required }) => (required && name !== undefined ? [name] : []))
}

import type { DecodeOptions } from '../../decoding/wire/options.js'
import { distinctValues } from '../json-value.js'
import type { JsonSchema } from '../objects.js'
import type { Layout } from '../schemas/layouts.js'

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
  /** Whether it is a string that the schema takes as it comes, and not a date, a file or a choice. */
  readonly isText: boolean
  /** Whether an empty value means something other than "not given". */
  readonly takesEmpty: boolean
  readonly separator: DecodeOptions['separator']
}

export const optional = (field: WireField): WireField => ({ ...field, required: false })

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

/** An empty value counts as not given, so a required text or list cannot be empty. */
export function filled(field: WireField): WireField {
  const { required, takesEmpty, isText, layout, schema, resolved } = field
  const keyword = isText ? 'minLength' : layout === 'list' && resolved.type === 'array' ? 'minItems' : undefined
  if (!required || takesEmpty || !keyword || resolved[keyword]) return field
  return { ...field, schema: { ...schema, [keyword]: 1 }, resolved: { ...resolved, [keyword]: 1 } }
}

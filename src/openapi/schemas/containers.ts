import { isOmissible, type Schema } from '../../valibot/schema.js'
import type { JsonSchema } from '../objects.js'
import { convert, standIn } from './converter.js'
import { orNull } from './keywords.js'
import { isAlwaysWritten, mayGiveUndefined } from './presence.js'
import { hasDistinctTags } from './variants.js'

type Write = (schema: Schema) => JsonSchema

/** A set may hold two dates or objects that are written alike. */
const isPlainValue = ({ type, pipe }: Schema): boolean =>
  ['string', 'number', 'bigint', 'boolean', 'picklist', 'enum', 'literal'].includes(type) &&
  !pipe?.some((step) => step.kind === 'transformation')

function recordOf({ key, value }: Schema, write: Write): JsonSchema {
  const names = write(key as unknown as Schema)
  const isAnyName = Object.keys(names).length === 1 && names.type === 'string'
  const additionalProperties = write(value as Schema)
  return { type: 'object', ...(isAnyName ? {} : { propertyNames: names }), additionalProperties }
}

/** Writes a schema by way of its children. One that JSON Schema has no words for allows any value. */
export function containerOf(schema: Schema, isOutput: boolean, write: Write): JsonSchema {
  const { type, entries = {}, item, items, rest, value, options } = schema
  const writeItem: Write = (inner) => (isOutput && mayGiveUndefined(inner) ? orNull(write(inner)) : write(inner))
  if (type === 'record') return recordOf(schema, write)
  if (type === 'set') {
    const isUnique = !isOutput || isPlainValue(value as Schema)
    return { type: 'array', items: writeItem(value as Schema), ...(isUnique ? { uniqueItems: true } : {}) }
  }
  if (options?.length === 0) return type === 'intersect' ? {} : { not: {} }

  const named = Object.entries(entries)
  const { required, prefixItems, ...json } =
    convert({
      type: type === 'variant' && !hasDistinctTags(schema) ? 'union' : type,
      entries: Object.fromEntries(named.map(([name, entry]) => [name, standIn(write(entry))])),
      item: item && standIn(writeItem(item)),
      items: items?.map((each) => standIn(writeItem(each))),
      rest: rest && standIn(items ? writeItem(rest) : write(rest)),
      options: options?.map((option) => standIn(write(option))),
    }) ?? {}
  const needed = named.filter(([, entry]) => (isOutput ? isAlwaysWritten(entry) : !isOmissible(entry)))
  return {
    ...json,
    ...(items?.length ? { prefixItems } : {}),
    ...(needed.length ? { required: needed.map(([name]) => name) } : {}),
  }
}

import { JSON_TYPE } from '../../body/media-type.js'
import type { ParameterObject, Style } from '../objects.js'
import type { WireField } from './wire-field.js'

/** Where a field travels. A matrix parameter is a path parameter to OpenAPI. */
export type Place = ParameterObject['in'] | 'matrix'

const DELIMITED: Record<string, Style['style']> = { ',': 'form', ' ': 'spaceDelimited', '|': 'pipeDelimited' }

/** Repeated keys bind under any separator, so they serve where OpenAPI has no style for it. */
export function listStyle({ separator }: WireField): Style {
  const style = separator ? DELIMITED[separator] : undefined
  return style ? { style, explode: false } : { style: 'form', explode: true }
}

/** Whether no style can carry the field, so that it travels as JSON text. */
export function needsJson({ layout }: WireField, place: Place): boolean {
  return layout === 'nested' || (layout === 'object' && place !== 'query')
}

/** A place that holds one value can join items by commas alone. Any other list is text that the client joins. */
function joinedList({ resolved, separator }: WireField): Pick<ParameterObject, 'schema'> {
  const { description, default: items } = resolved
  const rule = separator ? `Items are separated by ${JSON.stringify(separator)}.` : 'One item.'
  const joined = separator && Array.isArray(items) && items.length ? { default: items.join(separator) } : {}
  return { schema: { type: 'string', description: description ? `${description} ${rule}` : rule, ...joined } }
}

/** The members of a parameter that say how its value is written. */
export function serialization(field: WireField, place: Place): Style & Pick<ParameterObject, 'schema' | 'content'> {
  const { schema, layout, separator = ',' } = field
  if (needsJson(field, place)) return { content: { [JSON_TYPE]: { schema } } }
  if (place === 'matrix') return { style: 'matrix', explode: true, schema }
  if (layout === 'scalar') return { schema }
  if (layout === 'object') return { style: 'deepObject', explode: true, schema }
  if (place === 'query') return { ...listStyle(field), schema }
  if (separator !== ',') return joinedList(field)
  return { style: place === 'cookie' ? 'form' : 'simple', explode: false, schema }
}

import { freeName } from '../names.js'
import type { ParameterObject } from '../objects.js'
import type { Input } from '../routes/inputs.js'
import type { SchemaWriter } from '../schemas/writer.js'
import { fieldsOf } from './fields.js'
import { needsJson, type Place, serialization } from './styles.js'
import { filled, joinFields, type WireField } from './wire-field.js'

/** OpenAPI ignores header parameters of these names: security schemes and media types describe them. */
const RESERVED_HEADER = /^(accept|content-type|authorization)$/i

export function parameterOf(name: string, given: WireField, place: Place): ParameterObject {
  const field = filled(given)
  const written = serialization(field, place)
  const { description, examples, deprecated } = { ...field.resolved, ...written.schema }
  const where = place === 'matrix' ? 'path' : place
  return {
    name,
    in: where,
    required: field.required || where === 'path',
    ...(typeof description === 'string' ? { description } : {}),
    ...(deprecated === true ? { deprecated } : {}),
    ...(field.takesEmpty && place === 'query' && field.layout === 'scalar' ? { allowEmptyValue: true } : {}),
    ...(written.schema === field.schema && Array.isArray(examples) && examples.length ? { example: examples[0] } : {}),
    ...written,
  }
}

/** The names that a record takes, as one object whose entries a client spreads out. */
export function spread(field: WireField): WireField {
  const schema = { type: 'object', additionalProperties: field.schema }
  return { ...field, layout: 'scalar', isText: false, schema, resolved: schema }
}

/**
 * For JSON text, hey-api spreads an inline object over the query, under names that the server ignores. It leaves one
 * alone that is a component.
 */
function unspreadable(field: WireField, writer: SchemaWriter): WireField {
  const { name = '', schema } = field
  if (!needsJson(field, 'query') || schema.type !== 'object') return field
  const words = name.split(/[^A-Za-z0-9]/).map((word) => word.charAt(0).toUpperCase() + word.slice(1))
  return { ...field, schema: writer.named(`${words.join('')}Parameter`, schema) }
}

/** Header names ignore case, so each takes the spelling that it first had. */
function respelled(groups: WireField[][]): WireField[][] {
  const names = groups.flat().map(({ name }) => name)
  const first = ({ name }: WireField): string | undefined =>
    names.find((other) => other?.toLowerCase() === name?.toLowerCase())
  return groups.map((group) => group.map((field) => ({ ...field, name: first(field) })))
}

function parametersIn(place: 'query' | 'header' | 'cookie', inputs: Input[], writer: SchemaWriter): ParameterObject[] {
  // A key is a security scheme.
  const groups = inputs
    .filter(({ kind, isApiKey }) => kind === place && !isApiKey)
    .map((input) => fieldsOf(input, writer))
  const fields = joinFields(place === 'header' ? respelled(groups) : groups, 'allOf')
  return fields.flatMap((field): ParameterObject[] => {
    const { name } = field
    if (name !== undefined) {
      return place === 'header' && RESERVED_HEADER.test(name)
        ? []
        : [parameterOf(name, place === 'query' ? unspreadable(field, writer) : field, place)]
    }
    // Only a query can spread an object over names of the client's choosing.
    if (place !== 'query') return []
    const taken = fields.map((other) => other.name ?? '')
    return [{ ...parameterOf(freeName('parameters', taken), spread(field), place), style: 'form', explode: true }]
  })
}

/** The parameters outside the path. */
export function parametersOf(inputs: Input[], writer: SchemaWriter): ParameterObject[] {
  return (['query', 'header', 'cookie'] as const).flatMap((place) => parametersIn(place, inputs, writer))
}

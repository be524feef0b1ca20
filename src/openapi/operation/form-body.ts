import { JSON_TYPE, MULTIPART } from '../../body/media-type.js'
import type { Encoding, JsonSchema, MediaType } from '../objects.js'
import { BINARY } from '../schemas/keywords.js'
import type { SchemaWriter } from '../schemas/writer.js'
import { listStyle } from './styles.js'
import { filled, type WireField } from './wire-field.js'

function encodingOf(field: WireField, type: string): Encoding | undefined {
  if (field.hasFile) {
    const { contentMediaType } = (field.resolved.items ?? field.resolved) as JsonSchema
    return contentMediaType && contentMediaType !== BINARY.contentMediaType
      ? { contentType: String(contentMediaType) }
      : undefined
  }
  if (field.layout === 'scalar') return undefined
  if (field.layout !== 'list') return { contentType: JSON_TYPE }
  // A part has no escapes, so each item gets a part of its own.
  return type === MULTIPART ? { style: 'form', explode: true } : listStyle(field)
}

function objectOf(fields: WireField[]): JsonSchema {
  const named = fields.filter(({ name }) => name !== undefined)
  const rest = fields.find(({ name }) => name === undefined)
  const required = named.filter((field) => field.required).map(({ name }) => name)
  return {
    type: 'object',
    properties: Object.fromEntries(named.map((field) => [field.name, filled(field).schema])),
    ...(required.length ? { required } : {}),
    ...(rest ? { additionalProperties: rest.schema } : {}),
  }
}

const namesIn = ({ properties = {}, required }: JsonSchema): string =>
  JSON.stringify([Object.keys(properties as object), required])

/** A form's fields as one object. `whole` is the schema of a lone bean, whose name is used if it has the same fields. */
export function formMedia(
  type: string,
  fields: WireField[],
  whole: JsonSchema | undefined,
  writer: SchemaWriter,
): MediaType {
  const object = objectOf(fields)
  const schema = whole?.$ref && namesIn(writer.resolve(whole)) === namesIn(object) ? whole : object
  const encodings = fields
    .map((field) => [field.name, encodingOf(field, type)])
    .filter(([name, encoding]) => name !== undefined && encoding)
  return encodings.length ? { schema, encoding: Object.fromEntries(encodings) } : { schema }
}

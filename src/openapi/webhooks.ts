import { outlineFor } from './given-schemas.js'
import { jsonValue } from './json-value.js'
import type { SchemaWriter } from './schemas/writer.js'

/**
 * Copies OpenAPI's objects, with a JSON Schema in the place of each schema. The API sends a webhook's request and
 * gets its response, so the request has a schema's output.
 */
export function webhooksOf(given: unknown, writer: SchemaWriter, isResponse = false): unknown {
  if (Object(given) !== given) return jsonValue(given)
  if ('~standard' in (given as object)) {
    const outline = outlineFor(given, 'A schema of the webhooks in openapi()')
    return isResponse ? writer.input(outline) : writer.output(outline)
  }
  if (Array.isArray(given)) return given.map((item) => webhooksOf(item, writer, isResponse))
  if (given instanceof Date || given instanceof Set) return jsonValue(given)
  const members = Object.entries(given as object)
  return Object.fromEntries(
    members.map(([name, each]) => [name, webhooksOf(each, writer, isResponse || name === 'responses')]),
  )
}

import type { FetchHandler } from '../binding/types.js'
import type { TypedSchema } from '../responses/types.js'
import { outlinesFor } from './given-schemas.js'
import type { Components, Info, OpenApiDocument, Server, Tag } from './objects.js'
import { operationsOf } from './operation/operations.js'
import { pathsOf } from './paths.js'
import { behind, type Endpoint, isDocumentable } from './routes/endpoint.js'
import { SchemaWriter } from './schemas/writer.js'

/** Options of `openapi`. */
export interface OpenApiOptions {
  readonly info: Info
  readonly servers?: readonly Server[]
  /** The order and descriptions of the tags. */
  readonly tags?: readonly Tag[]
  /** Filters around the whole app, outermost first. The app's routes know nothing of them. */
  readonly filters?: readonly ((next: FetchHandler) => FetchHandler<string>)[]
  /** Schemas by name. Each use of one is a `$ref` to its component. */
  readonly schemas?: Readonly<Record<string, TypedSchema>>
}

/** Writes the OpenAPI 3.1 document of some endpoints. */
export function documentOf(endpoints: readonly Endpoint[], options: OpenApiOptions): OpenApiDocument {
  const { info, servers, tags, filters = [], schemas = {} } = options
  const badName = Object.keys(schemas).find((name) => !/^[\w.-]+$/.test(name))
  if (badName !== undefined) {
    throw new TypeError(`The name "${badName}" in openapi() may hold only letters, digits, ".", "-" and "_".`)
  }
  const writer = new SchemaWriter(outlinesFor(schemas, 'name', 'openapi()'))
  const components: Components = { schemas: writer.components }
  const operations = behind(filters, endpoints.filter(isDocumentable)).flatMap((endpoint) =>
    operationsOf(endpoint, writer, components),
  )
  return JSON.parse(JSON.stringify({ openapi: '3.1.0', info, servers, tags, paths: pathsOf(operations), components }))
}

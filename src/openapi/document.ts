import type { FetchHandler } from '../binding/types.js'
import type { TypedSchema } from '../responses/types.js'
import { extensionsOf } from './extensions.js'
import { outlinesFor } from './given-schemas.js'
import { checkName } from './names.js'
import type { Components, ExternalDocs, Info, OpenApiDocument, Server, Tag } from './objects.js'
import { operationsOf } from './operation/operations.js'
import { pathsOf } from './paths.js'
import { behind, type Endpoint, isDocumentable } from './routes/endpoint.js'
import { SchemaWriter } from './schemas/writer.js'
import { webhooksOf } from './webhooks.js'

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
  /** The requests that the API sends, as OpenAPI's own objects. A schema may stand wherever a JSON Schema does. */
  readonly webhooks?: Readonly<Record<string, object>>
  readonly externalDocs?: ExternalDocs
  readonly [extension: `x-${string}`]: unknown
}

/** Writes the OpenAPI 3.1 document of some endpoints. */
export function documentOf(endpoints: readonly Endpoint[], options: OpenApiOptions): OpenApiDocument {
  const { info, servers, tags, externalDocs, filters = [], schemas = {} } = options
  for (const name of Object.keys(schemas)) checkName(name, `The name "${name}" in openapi()`)
  const writer = new SchemaWriter(outlinesFor(schemas, 'name', 'openapi()'))
  const components: Components = { schemas: writer.components }
  const operations = behind(filters, endpoints.filter(isDocumentable)).flatMap((endpoint) =>
    operationsOf(endpoint, writer, components),
  )
  const webhooks = webhooksOf(options.webhooks, writer)
  const head = { openapi: '3.1.0', info, servers, tags, externalDocs, ...extensionsOf(options) }
  return JSON.parse(JSON.stringify({ ...head, paths: pathsOf(operations), webhooks, components }))
}

// The objects of OpenAPI 3.1, as far as reqbind writes them.

/** A JSON Schema of draft 2020-12. */
export interface JsonSchema {
  [keyword: string]: unknown
}

/** The title and version of an API. */
export interface Info {
  title: string
  version: string
  summary?: string
  description?: string
  termsOfService?: string
  contact?: { name?: string; url?: string; email?: string }
  license?: { name: string; identifier?: string; url?: string }
  [extension: `x-${string}`]: unknown
}

/** An address at which the API is served. */
export interface Server {
  url: string
  description?: string
  variables?: Record<string, { default: string; enum?: string[]; description?: string }>
}

/** A link to further documentation. */
export interface ExternalDocs {
  url: string
  description?: string
}

/** One example of a body. */
export interface Example {
  summary?: string
  description?: string
  value?: unknown
  externalValue?: string
}

/** A group of operations. */
export interface Tag {
  name: string
  description?: string
}

/** How a list or object is written as text. */
export interface Style {
  style?: 'form' | 'simple' | 'matrix' | 'deepObject' | 'spaceDelimited' | 'pipeDelimited'
  explode?: boolean
}

/** How one field of a form is written. */
export interface Encoding extends Style {
  contentType?: string
}

/** A body in one media type. */
export interface MediaType {
  schema?: JsonSchema
  encoding?: Record<string, Encoding>
  examples?: Record<string, Example>
}

/** Bodies by media type. */
export type Content = Record<string, MediaType>

/** One parameter of an operation. */
export interface ParameterObject extends Style {
  name: string
  in: 'query' | 'header' | 'cookie' | 'path'
  required: boolean
  description?: string
  deprecated?: boolean
  allowEmptyValue?: boolean
  example?: unknown
  schema?: JsonSchema
  content?: Content
}

/** The bodies that an operation takes. */
export interface RequestBody {
  description?: string
  required: boolean
  content: Content
}

/** What an operation sends with one status. */
export interface ResponseObject {
  description: string
  headers?: Record<string, { schema: JsonSchema }>
  content?: Content
}

/** One kind of credential. */
export type SecurityScheme =
  | { type: 'http'; scheme: string; bearerFormat?: string; description?: string }
  | { type: 'apiKey'; in: 'header' | 'cookie' | 'query'; name: string; description?: string }
  | { type: 'oauth2'; flows: Record<string, object>; description?: string }
  | { type: 'openIdConnect'; openIdConnectUrl: string; description?: string }

/** One method on one path. */
export interface Operation {
  operationId?: string
  summary?: string
  description?: string
  tags?: string[]
  deprecated?: boolean
  parameters?: ParameterObject[]
  requestBody?: RequestBody
  responses: Record<string, ResponseObject>
  security?: Record<string, string[]>[]
  externalDocs?: ExternalDocs
  servers?: Server[]
  [extension: `x-${string}`]: unknown
}

/** What the rest of the document refers to by name. */
export interface Components {
  schemas: Record<string, JsonSchema>
  /** Absent where there are none, or Swagger UI would offer an empty dialog. */
  securitySchemes?: Record<string, SecurityScheme>
}

/** An OpenAPI 3.1 document. It is plain JSON data, which you may change. */
export type OpenApiDocument = {
  openapi: string
  info: Info
  servers?: Server[]
  tags?: Tag[]
  /** By path template, then by method in lower case. */
  paths: Record<string, Record<string, Operation>>
  /** By name, then by method in lower case. */
  webhooks?: Record<string, Record<string, Partial<Operation>>>
  components: Components
  externalDocs?: ExternalDocs
  [extension: `x-${string}`]: unknown
}

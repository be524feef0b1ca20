export type { ClientOptions } from '../../src/client/source.js'
export type { ResponseDescription } from '../../src/index.js'
export type { OpenApiOptions } from '../../src/openapi/document.js'
export type {
  Components,
  Content,
  Encoding,
  Example,
  ExternalDocs,
  Info,
  JsonSchema,
  MediaType,
  OpenApiDocument,
  Operation,
  ParameterObject,
  RequestBody,
  ResponseObject,
  SecurityScheme,
  Server,
  Tag,
} from '../../src/openapi/objects.js'
export type { Description } from '../../src/openapi/routes/description.js'
export type { PlainRoute } from '../../src/openapi/routes/plain-routes.js'
export { clientSource } from './client-source.js'
export { describe } from './describe.js'
export type { RoutedApp } from './hono-routes.js'
export { openapi } from './openapi.js'

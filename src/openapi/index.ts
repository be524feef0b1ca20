export { type Description, describe, type ResponseDescription } from './describe.js'
export { type OpenApiOptions, openapi } from './document.js'
export type { OpenApiDocument } from './objects.js'
export type { PlainRoute } from './plain-routes.js'

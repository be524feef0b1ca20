// What `reqbind/zod` and `reqbind/standard` both export: all of `reqbind`, where each function that takes a schema
// takes one of any imported library.

import { adopting } from '../../src/decoding/adopting.js'
import type { BodySignature } from '../../src/extractors/bodies/body.js'
import type { JsonSignature } from '../../src/extractors/bodies/json.js'
import type { JsonLinesSignature } from '../../src/extractors/bodies/json-lines.js'
import type { TextSignature } from '../../src/extractors/bodies/raw.js'
import type { SubmissionSignature } from '../../src/extractors/bodies/submission.js'
import type { CursorSignature } from '../../src/extractors/listing/cursor.js'
import type { ParameterSignature } from '../../src/extractors/parameters/own-source.js'
import type { LibrarySchema, ParameterSource } from '../../src/index.js'
import * as core from '../../src/index.js'

export * from '../../src/index.js'

type Source<Core> =
  Core extends ParameterSource<infer In, infer Options> ? ParameterSource<In, Options, LibrarySchema> : never

/**
 * Reads the query string.
 *
 * @example
 * query('id', z.array(z.number())) // ?id=1,2  ?id=1&id=2  ?id[]=1
 */
export const query: Source<typeof core.query> = /* @__PURE__ */ adopting('query', core.query)

/**
 * Reads headers. Their names ignore case.
 *
 * @example
 * header('x-tenant', z.string())
 */
export const header: Source<typeof core.header> = /* @__PURE__ */ adopting('header', core.header)

/**
 * Reads cookies. If two have the same name, the first wins.
 *
 * @example
 * cookie('session', secret(z.string()))
 */
export const cookie: Source<typeof core.cookie> = /* @__PURE__ */ adopting('cookie', core.cookie)

/**
 * Reads the parameters of the route's pattern.
 *
 * @example
 * path('id', z.int()) // /users/:id
 */
export const path: Source<typeof core.path> = /* @__PURE__ */ adopting('path', core.path)

/**
 * Reads the `;name=value` pairs of a path segment.
 *
 * @example
 * matrix('id', z.array(z.int()), { segment: 'users' }) // /users;id=1;id=2/orders
 */
export const matrix: Source<typeof core.matrix> = /* @__PURE__ */ adopting('matrix', core.matrix)

/**
 * Reads text that your own function finds in the request, by the rules for a header's value.
 *
 * @example
 * parameter({ in: 'header', name: 'host', find: subdomainOf }, z.enum(['acme', 'globex']))
 */
export const parameter: ParameterSignature<LibrarySchema>['parameter'] = /* @__PURE__ */ adopting(
  'parameter',
  core.parameter,
)

/**
 * Reads a urlencoded or multipart body, by the same rules as a query.
 *
 * @example
 * form(z.object({ title: z.string(), photos: z.array(z.file()) }))
 */
export const form: Source<typeof core.form> = /* @__PURE__ */ adopting('form', core.form)

/**
 * Reads a JSON body. Dates and bigints are read from strings, and sets from arrays.
 *
 * @example
 * json(z.object({ item: z.string(), due: z.date() }))
 */
export const json: JsonSignature<LibrarySchema>['json'] = /* @__PURE__ */ adopting('json', core.json)

/**
 * Streams a body of JSON Lines, and gives a `Result` for each line that is not blank.
 *
 * @example
 * jsonLines(z.object({ item: z.string(), quantity: z.int() }))
 */
export const jsonLines: JsonLinesSignature<LibrarySchema>['jsonLines'] = /* @__PURE__ */ adopting(
  'jsonLines',
  core.jsonLines,
)

/**
 * Reads an object from JSON or from a form, whichever `Content-Type` names.
 *
 * @example
 * body(z.object({ item: z.string(), quantity: z.int() }))
 */
export const body: BodySignature<LibrarySchema>['body'] = /* @__PURE__ */ adopting('body', core.body)

/**
 * Reads the body as text, whatever its media type. A schema validates it like the value of a form field.
 *
 * @example
 * text(z.string().max(280))
 */
export const text: TextSignature<LibrarySchema>['text'] = /* @__PURE__ */ adopting('text', core.text)

/**
 * Reads an HTML form that the handler shows again if it has errors.
 *
 * @example
 * submission(z.object({ email: z.email(), news: z.boolean() }))
 */
export const submission: SubmissionSignature<LibrarySchema>['submission'] = /* @__PURE__ */ adopting(
  'submission',
  core.submission,
)

/**
 * Reads `?cursor=` and `?limit=`. The schema describes a position in the list.
 *
 * @example
 * cursor(z.object({ placed: z.date(), id: z.int() }), { limit: 20 })
 */
export const cursor: CursorSignature<LibrarySchema>['cursor'] = /* @__PURE__ */ adopting('cursor', core.cursor)

/**
 * Declares a route's responses, and gives the function that sends them.
 *
 * @example
 * responses({ 200: z.object({ id: z.int() }), 404: 'No such order.' })
 */
export const responses: typeof core.responses = /* @__PURE__ */ adopting('responses', core.responses)

/**
 * Reshapes every problem of all that it wraps.
 *
 * @example
 * onProblem(({ status, detail }) => Response.json({ detail }, { status }), { schema: z.object({ detail: z.string() }) })
 */
export const onProblem: typeof core.onProblem = /* @__PURE__ */ adopting('onProblem', core.onProblem)

// Each function of `reqbind` that takes a schema, with a second signature for zod.

import type { $ZodType, input, output } from 'zod/v4/core'
import type {
  AnySchema,
  BodyExtractor,
  FormOptions,
  JsonOptions,
  Parameter,
  ParameterSource,
} from '../../../src/index.js'
import * as core from '../../../src/index.js'
import { acceptedWithin, accepting } from './accepting.js'

type Named<Name extends string, T> = undefined extends T ? { [K in Name]?: T } : { [K in Name]: T }

/** The two ways to call a source of text, with a schema of zod or of valibot. */
export interface ZodParameterSource<In extends string, Options> extends ParameterSource<In, Options> {
  /** Reads the parameter `name`. */
  <const Name extends string, S extends $ZodType>(
    name: Name,
    schema: S,
    options?: Options,
  ): Parameter<output<S>, { [K in In]: Named<Name, input<S>> }, Options>
  /** Reads several parameters at once: each entry of the object schema is one, and `z.record` takes them all. */
  <S extends $ZodType>(schema: S, options?: Options): Parameter<output<S>, { [K in In]: input<S> }, Options>
}

type Source<Core> = Core extends ParameterSource<infer In, infer Options> ? ZodParameterSource<In, Options> : never

/**
 * Reads the query string.
 *
 * @example
 * query('id', z.array(z.number())) // ?id=1,2  ?id=1&id=2  ?id[]=1
 */
export const query: Source<typeof core.query> = /* @__PURE__ */ accepting(core.query)

/**
 * Reads headers. Their names ignore case.
 *
 * @example
 * header('x-tenant', z.string())
 */
export const header: Source<typeof core.header> = /* @__PURE__ */ accepting(core.header)

/**
 * Reads cookies. If two have the same name, the first wins.
 *
 * @example
 * cookie('session', secret(z.string()))
 */
export const cookie: Source<typeof core.cookie> = /* @__PURE__ */ accepting(core.cookie)

/**
 * Reads the parameters of the route's pattern.
 *
 * @example
 * path('id', z.int()) // /users/:id
 */
export const path: Source<typeof core.path> = /* @__PURE__ */ accepting(core.path)

/**
 * Reads the `;name=value` pairs of a path segment.
 *
 * @example
 * matrix('id', z.array(z.int()), { segment: 'users' }) // /users;id=1;id=2/orders
 */
export const matrix: Source<typeof core.matrix> = /* @__PURE__ */ accepting(core.matrix)

/**
 * Reads a urlencoded or multipart body, by the same rules as a query.
 *
 * @example
 * form(z.object({ title: z.string(), photos: z.array(z.file()) }))
 */
export const form: Source<typeof core.form> = /* @__PURE__ */ accepting(core.form)

/**
 * Reads a JSON body. Dates and bigints are read from strings, and sets from arrays.
 *
 * @example
 * json(z.object({ item: z.string(), due: z.date() }))
 */
export const json: (<S extends $ZodType>(
  schema: S,
  options?: JsonOptions,
) => BodyExtractor<output<S>, { json: input<S> }, JsonOptions> & { readonly schema: AnySchema }) &
  typeof core.json = /* @__PURE__ */ accepting(core.json)

/**
 * Reads an object from JSON or from a form, whichever `Content-Type` names.
 *
 * @example
 * body(z.object({ item: z.string(), quantity: z.int() }))
 */
export const body: (<S extends $ZodType>(
  schema: S,
  options?: FormOptions & JsonOptions,
) => BodyExtractor<output<S>, { body: input<S> }, FormOptions & JsonOptions> & { readonly schema: AnySchema }) &
  typeof core.body = /* @__PURE__ */ accepting(core.body)

/**
 * Reads the body as text, whatever its media type. A schema validates it like the value of a form field.
 *
 * @example
 * text(z.string().max(280))
 */
export const text: (<S extends $ZodType>(
  schema: S,
  options?: core.TextOptions,
) => BodyExtractor<output<S>, never, core.TextOptions>) &
  typeof core.text = /* @__PURE__ */ accepting(core.text)

/**
 * Reads an HTML form that the handler shows again if it has errors.
 *
 * @example
 * submission(z.object({ email: z.email(), news: z.boolean() }))
 */
export const submission: (<S extends $ZodType>(
  schema: S,
  options?: core.SubmissionOptions,
) => BodyExtractor<core.Submission<output<S>>, { form: input<S> }, core.SubmissionOptions> & {
  readonly schema: AnySchema
}) &
  typeof core.submission = /* @__PURE__ */ accepting(core.submission)

/**
 * Declares a route's responses, and gives the function that sends them.
 *
 * @example
 * responses({ 200: z.object({ id: z.int() }), 404: 'No such order.' })
 */
export const responses: typeof core.responses = (declared) => core.responses(acceptedWithin(declared))

/**
 * Reshapes every problem of all that it wraps.
 *
 * @example
 * onProblem(({ status, detail }) => Response.json({ detail }, { status }), { schema: z.object({ detail: z.string() }) })
 */
export const onProblem: typeof core.onProblem = (reshape, options) => core.onProblem(reshape, acceptedWithin(options))

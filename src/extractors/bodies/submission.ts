import type { Exchange } from '../../binding/exchange.js'
import type { Spec } from '../../binding/extractor.js'
import { formReader } from '../../body/forms/form.js'
import { jsonFormReader } from '../../body/forms/json-form.js'
import { offeredTypes } from '../../body/forms/offered-types.js'
import { formTypesOf, isJsonType, JSON_TYPE } from '../../body/media-type.js'
import { mediaTypeOf } from '../../body/stream.js'
import { onDemand } from '../../decoding/memo.js'
import { echoer } from '../../decoding/wire/echo/echo.js'
import { postedTest } from '../../decoding/wire/sent.js'
import { chain, type Eventually } from '../../eventually.js'
import { failure } from '../../problems/failure.js'
import { fieldErrors } from '../../problems/field-errors.js'
import { Problem } from '../../problems/problem.js'
import type { AnySchema, InputOf, OutputOf, TypedSchema, ValibotSchema } from '../../schema/types.js'
import type { Field } from '../../sources/field.js'
import { splitKey } from '../../sources/keys.js'
import { parameterSource } from '../parameters/parameter.js'
import type { BodyExtractor } from './body-reader.js'
import { type FormOptions, fieldsReader, requireObject } from './form.js'

/** A posted form: its value if it is valid, and in any case what a page needs to show it again. */
export type Submission<T> = ({ ok: true; value: T } | { ok: false }) & {
  /** The messages of each field, by its name in bracket form. Those about the whole form are under `''`. */
  errors: Record<string, string[]>
  /** The text of each declared field as it was typed, without files and secrets. A template must escape it. */
  sent: Record<string, string | string[]>
}

/** Options of `submission`. */
export interface SubmissionOptions extends Omit<FormOptions, 'html'> {
  /** Fields to keep out of `sent`, with all that is nested in them. `cards[][pin]` stands for every row. */
  readonly omit?: readonly string[]
}

/** Tells whether a name lies inside an omitted one, or around it, so that its text could hold the omitted field. */
function omitTest(omit: readonly string[]): (name: string) => boolean {
  const omitted = omit.map((name) => splitKey(name).names)
  return (name) => {
    const steps = splitKey(name).names
    return omitted.some((each) => each.every((step, at) => !step || (steps[at] ?? step) === step))
  }
}

const source = /* @__PURE__ */ parameterSource<'form', SubmissionOptions & FormOptions>('form', (declared) => {
  const { options } = declared
  const types = formTypesOf(options)
  // The JSON that htmx makes of a form is one more encoding, which `type` rules out too.
  const takesJson = (type: string): boolean => !options.type && isJsonType(type)
  const offered = (): readonly string[] =>
    offeredTypes(options.type ? types : [...types, JSON_TYPE], declared.shape, options)
  const [readForm, readJson] = [formReader(options, types, offered), jsonFormReader(options)]
  const isOmitted = options.omit && omitTest(options.omit)
  const sentOf = onDemand(() => echoer(declared.shape, options, isOmitted))

  function validate(root: Field, spec: Spec, { review }: Exchange): Eventually<Submission<unknown> | Problem> {
    return chain(declared.validate(root, spec), (outcome): Submission<unknown> | Problem => {
      if (!(outcome instanceof Problem)) return { ok: true, value: outcome, errors: {}, sent: sentOf(root) }
      const pastLimits = outcome.errors.filter(({ code }) => code === 'too_large')
      if (pastLimits.length) return failure(pastLimits, options)
      return { ok: false, errors: fieldErrors(review?.(outcome) ?? outcome), sent: sentOf(root) }
    })
  }
  // A form whose fields are all blank was still sent, and must get its messages.
  const isSent = onDemand(() => postedTest(declared.shape, options))

  return fieldsReader(
    { options, validate, isSent, refuse: (refusal) => declared.refuse(refusal) },
    (type) => types.includes(type) || takesJson(type),
    (exchange) => (takesJson(mediaTypeOf(exchange.request).value) ? readJson(exchange) : readForm(exchange)),
  )
})

/** The signature of `submission`, for the schemas that an entry accepts. */
export interface SubmissionSignature<Accepted extends TypedSchema> {
  submission<S extends Accepted>(
    schema: S,
    options?: SubmissionOptions,
  ): BodyExtractor<Submission<OutputOf<S>>, { form: InputOf<S> }, SubmissionOptions> & { readonly schema: AnySchema }
}

/**
 * Reads an HTML form that the handler shows again if it has errors. Invalid fields do not refuse the
 * request. A limit, a broken body or a wrong media type does.
 *
 * @example
 * route({ form: submission(SignUp) }, ({ form }, c) =>
 *   form.ok ? c.redirect(register(form.value), 303) : c.html(signUpPage(form.sent, form.errors), 422),
 * )
 */
export const submission: SubmissionSignature<ValibotSchema>['submission'] = (schema, options = {}) => {
  requireObject('submission()', schema)
  return { ...source(schema, { ...options, html: true }), kind: 'submission' } as never
}

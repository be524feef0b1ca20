import type { Extractor } from '../../binding/extractor.js'
import { isFormType, isJsonType, JSON_TYPE, namedTypes } from '../../body/media-type.js'
import { mediaTypeOf } from '../../body/stream.js'
import type { AnySchema, InputOf, OutputOf, TypedSchema, ValibotSchema } from '../../schema/types.js'
import type { BodyExtractor } from './body-reader.js'
import { type FormOptions, formSource, requireObject } from './form.js'
import { type JsonOptions, jsonExtractor } from './json.js'

/** An extractor that leaves each request to one of the two in its spec. */
interface JsonOrForm extends Extractor<never, never, never> {
  readonly spec: Readonly<Record<'json' | 'form', Extractor<unknown, never>>>
}

/** Chooses by `Content-Type`. The form answers for every type that is not JSON, and for a request with no body. */
export function jsonOrForm(
  schemas: Record<'json' | 'form', ValibotSchema>,
  options: FormOptions & JsonOptions,
): JsonOrForm {
  const named = namedTypes(options)
  const further = named.filter((type) => !isFormType(type))
  // The rules for text are for the form alone.
  const { html, empty, repeated, separator, ...jsonOptions } = options
  const json = jsonExtractor(schemas.json, { ...jsonOptions, type: further }, { source: 'body', files: true })
  const form = formSource([JSON_TYPE, ...further])(schemas.form, { ...options, type: named.filter(isFormType) })

  function choose(request: Request): Extractor {
    const { value: type } = mediaTypeOf(request)
    return isJsonType(type) || further.includes(type) ? json : form
  }
  return {
    kind: 'body',
    spec: { json, form },
    '~read': (exchange, binding) => choose(exchange.request)['~read'](exchange, binding),
    '~sent': (exchange, binding) => choose(exchange.request)['~sent']?.(exchange, binding) ?? false,
  }
}

/** The signature of `body`, for the schemas that an entry accepts. */
export interface BodySignature<Accepted extends TypedSchema> {
  body<S extends Accepted>(
    schema: S,
    options?: FormOptions & JsonOptions,
  ): BodyExtractor<OutputOf<S>, { body: InputOf<S> }, FormOptions & JsonOptions> & { readonly schema: AnySchema }
}

/**
 * Reads an object from JSON or from a form, whichever `Content-Type` names. It takes the options of both.
 *
 * @example
 * body(v.object({ item: v.string(), quantity: v.number() })) // {"item":"rug","quantity":2}  item=rug&quantity=2
 */
export const body: BodySignature<ValibotSchema>['body'] = (schema, options = {}) => {
  requireObject('body()', schema)
  return { ...jsonOrForm({ json: schema, form: schema }, options), schema, options } as never
}

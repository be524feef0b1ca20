import type { Exchange } from '../../binding/exchange.js'
import { BodyFault } from '../../body/fault.js'
import { jsonValue } from '../../body/json-value.js'
import { isJsonType, JSON_TYPE, namedTypes } from '../../body/media-type.js'
import { requireEmpty, shareBody } from '../../body/shared.js'
import { checkSchema, type Medium, shapeOf, type Validator } from '../../decoding/validate.js'
import type { DateOptions, ShapeLimits } from '../../decoding/wire/options.js'
import { MAX_BYTES } from '../../limits.js'
import type { AnySchema, InputOf, OutputOf, TypedSchema, ValibotSchema } from '../../schema/types.js'
import { type BodyExtractor, type BodyOptions, bodyReader, bodySent, hasBytes } from './body-reader.js'
import { type JsonReader, jsonReader } from './json-reader.js'

/** Options of `json`. */
export interface JsonOptions extends BodyOptions, DateOptions, ShapeLimits {
  /** Further media types to read as JSON, such as `'text/plain'` from `navigator.sendBeacon`. */
  readonly type?: string | readonly string[]
}

/** Makes `json`, or the JSON half of `body`, whose schema may have files for the other half to read. */
export function jsonExtractor(
  schema: TypedSchema,
  options: JsonOptions,
  medium: Medium,
): BodyExtractor<never, never, JsonOptions> & { readonly schema: AnySchema } {
  const { maxBytes = MAX_BYTES } = options
  const further = namedTypes(options)
  const takes = (type: string): boolean => isJsonType(type) || further.includes(type)
  checkSchema(schema, medium, options)
  let validate: Validator<unknown> | undefined
  let reader: JsonReader | undefined

  async function read(exchange: Exchange): Promise<unknown> {
    const opening = shareBody(exchange, maxBytes)
    const body = opening instanceof Promise ? await opening : opening
    const { type } = body
    if (!takes(type.value)) await requireEmpty(body, [JSON_TYPE, ...further])
    reader ??= jsonReader(schema, options)
    const value = jsonValue(await body.whole(maxBytes), type, reader.limits)
    if (value === undefined && !shapeOf(schema).optional) {
      throw new BodyFault(400, 'missing', 'A JSON body is required.')
    }
    validate ??= reader.validatorAt({ in: 'body', name: undefined, isJson: true })
    return validate(value)
  }
  return {
    kind: 'json',
    schema: schema as AnySchema,
    options,
    '~read': bodyReader(options, read, true),
    '~sent': bodySent(takes, hasBytes(options)),
  }
}

/** The signature of `json`, for the schemas that an entry accepts. */
export interface JsonSignature<Accepted extends TypedSchema> {
  json<S extends Accepted>(
    schema: S,
    options?: JsonOptions,
  ): BodyExtractor<OutputOf<S>, { json: InputOf<S> }, JsonOptions> & { readonly schema: AnySchema }
}

/**
 * Reads a JSON body. Types are not coerced, but dates and bigints are read from strings, and sets from arrays.
 *
 * @example
 * json(v.object({ item: v.string(), due: v.date() }))
 */
export const json: JsonSignature<ValibotSchema>['json'] = (schema, options = {}) =>
  jsonExtractor(schema, options, { source: 'json', files: false })

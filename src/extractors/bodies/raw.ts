import { decodeBody } from '../../body/charset.js'
import { shareBody } from '../../body/shared.js'
import { onDemand } from '../../decoding/memo.js'
import { checkSchema, fieldValidator } from '../../decoding/validate.js'
import type { DecodeOptions } from '../../decoding/wire/options.js'
import { MAX_BYTES } from '../../limits.js'
import type { OutputOf, TypedSchema, ValibotSchema } from '../../schema/types.js'
import { Field } from '../../sources/field.js'
import { LITERAL } from '../../sources/syntax.js'
import {
  type BodyExtractor,
  type BodyOptions,
  bodyReader,
  bodySent,
  hasBytes,
  isSchema,
  refuseSchema,
} from './body-reader.js'

const anyType = (): boolean => true

/**
 * Reads the body as bytes, whatever its media type. Beside `json`, these are the bytes that a webhook signed.
 *
 * @example
 * { signed: bytes(), event: json(Event) }
 */
export function bytes(
  options: BodyOptions & { readonly '~standard'?: never } = {},
): BodyExtractor<Uint8Array<ArrayBuffer>, never> {
  refuseSchema('bytes', options, 'text(schema), json(schema) or form(schema)')
  const { maxBytes = MAX_BYTES } = options
  const read = bodyReader(options, async (exchange) => (await shareBody(exchange, maxBytes)).whole(maxBytes))
  return { kind: 'bytes', options, '~read': read, '~sent': bodySent(anyType, hasBytes(options)) }
}

/** Options of `text` with a schema. */
export interface TextOptions extends BodyOptions, DecodeOptions {}

/** Treats the text as the one field of a form, so that it is decoded like any other text. */
function textValidator(schema: TypedSchema, options: TextOptions): (text: string) => unknown {
  checkSchema(schema, { source: 'text', files: true }, options)
  const validate = onDemand(() => fieldValidator(schema, { in: 'body', name: '', isJson: false }, options))
  return (text) => {
    const root = new Field(LITERAL)
    root.add('', text)
    return validate(root)
  }
}

/** The signatures of `text`, for the schemas that an entry accepts. */
export interface TextSignature<Accepted extends TypedSchema> {
  /** Reads the body as text, and validates it like the value of a form field. */
  text<S extends Accepted>(schema: S, options?: TextOptions): BodyExtractor<OutputOf<S>, never, TextOptions>
  /** Reads the body as text. */
  text(options?: BodyOptions): BodyExtractor<string, never>
}

/**
 * Reads the body as text, whatever its media type. A byte-order mark or `charset` names its encoding.
 *
 * @example
 * text({ maxBytes: 10_000 })
 * text(v.pipe(v.string(), v.maxLength(280)))
 */
export const text: TextSignature<ValibotSchema>['text'] = (
  first: object = {},
  second: TextOptions = {},
): BodyExtractor<never, never> & { readonly schema?: unknown } => {
  const schema = isSchema(first) ? (first as TypedSchema) : undefined
  const options: TextOptions = schema ? second : first
  const { maxBytes = MAX_BYTES } = options
  const validate = schema && textValidator(schema, options)
  const read = bodyReader(options, async (exchange) => {
    const body = await shareBody(exchange, maxBytes)
    const text = decodeBody(await body.whole(maxBytes), body.type.parameters.get('charset'), false)
    return validate ? validate(text) : text
  })
  return { kind: 'text', schema, options, '~read': read, '~sent': bodySent(anyType, hasBytes(options)) }
}

import type { Exchange } from '../../binding/exchange.js'
import type { Spec } from '../../binding/extractor.js'
import { formReader } from '../../body/forms/form.js'
import { offeredTypes } from '../../body/forms/offered-types.js'
import { formTypesOf } from '../../body/media-type.js'
import type { MultipartLimits } from '../../body/multipart/multipart.js'
import { modelOf } from '../../decoding/validate.js'
import type { HtmlOptions } from '../../decoding/wire/options.js'
import { tooMany } from '../../decoding/wire/refusal.js'
import { MAX_ITEMS } from '../../limits.js'
import type { TypedSchema } from '../../schema/types.js'
import type { Pairs } from '../../sources/pairs.js'
import type { Declared } from '../parameters/declared.js'
import { type ParameterOptions, type ParameterSource, parameterSource, type Reading } from '../parameters/parameter.js'
import { type BodyOptions, bodyReader, bodySent } from './body-reader.js'

/** Options of `form`. Its limits apply to the whole body, not only to the fields that it reads. */
export interface FormOptions extends ParameterOptions, HtmlOptions, BodyOptions, MultipartLimits {
  /** Takes only this encoding, and answers the other with 415. By default a form takes both. */
  readonly type?: 'application/x-www-form-urlencoded' | 'multipart/form-data' | (string & {}) | readonly string[]
}

/** Reads a body of fields, which `readPairs` finds in the media types that `takes` accepts. */
export function fieldsReader(
  declared: Pick<Declared<FormOptions>, 'options' | 'isSent' | 'refuse'> & {
    validate(root: Pairs['root'], spec: Spec, exchange: Exchange): unknown
  },
  takes: (type: string) => boolean,
  readPairs: (exchange: Exchange) => Promise<Pairs>,
): Reading {
  const { options } = declared
  const { maxItems = MAX_ITEMS } = options
  return {
    '~read': bodyReader(options, async (exchange, { spec }) => {
      const { root, count } = await readPairs(exchange)
      return count > maxItems ? declared.refuse(tooMany('pairs', options)) : declared.validate(root, spec, exchange)
    }),
    '~sent': bodySent(takes, async (exchange, { spec }) => {
      const { root, count } = await readPairs(exchange)
      return count > maxItems || declared.isSent(root, spec)
    }),
  }
}

/** Makes `form`, or the form half of `body`, whose 415 lists JSON too. */
export function formSource(otherTypes: readonly string[]): ParameterSource<'form', FormOptions> {
  return parameterSource<'form', FormOptions>('form', (declared) => {
    const { options } = declared
    const types = formTypesOf(options)
    const offered = (): readonly string[] => offeredTypes([...otherTypes, ...types], declared.shape, options)
    return fieldsReader(declared, (type) => types.includes(type), formReader(options, types, offered))
  })
}

/** A whole form is an object, so any other schema is a mistake. */
export function requireObject(label: string, schema: TypedSchema): void {
  if (!modelOf(schema, label).shape.keyed)
    throw new TypeError(`${label} needs an object schema, whose entries are the fields.`)
}

/**
 * Reads a urlencoded or multipart body, by the same rules as a query. `v.file()` gives a `File`.
 *
 * @example
 * form(v.object({ title: v.string(), photos: v.array(v.file()) }), { maxFileBytes: 5_000_000 })
 */
export const form: ParameterSource<'form', FormOptions> = /* @__PURE__ */ formSource([])

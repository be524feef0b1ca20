import type { Exchange } from '../../binding/exchange.js'
import { compile } from '../../decoding/validate.js'
import { DOUBT, doubt, type FastRead } from '../../decoding/wire/shortcuts/shortcut.js'
import { entriesOf } from '../../decoding/wire/walk.js'
import type { Field } from '../../sources/field.js'
import { checkHeaderName, HeaderFields } from '../../sources/headers.js'
import { LITERAL } from '../../sources/syntax.js'
import type { Declared } from './declared.js'
import { type ParameterOptions, type ParameterSource, parameterSource, textReading } from './parameter.js'

const headerFields = ({ request }: Exchange): Field => new HeaderFields(request.headers)

/** ASCII with no comma, which is one value and needs no decoding. */
const PLAIN = /^[ -+\--~]+$/

/** Reads a scalar header straight from its text. */
function fromText({ name, schema, shape, options }: Declared<ParameterOptions>): FastRead<Exchange> {
  const { shortcut } = compile(schema, options)
  if (name === undefined || !shortcut?.kind || shape.list) return doubt
  return ({ request }) => {
    const text = request.headers.get(name)
    if (text === null) return shape.optional ? shortcut.read(undefined) : DOUBT
    return PLAIN.test(text) ? shortcut.readText(text, LITERAL) : DOUBT
  }
}

/**
 * Reads headers. Their names ignore case.
 *
 * @example
 * header('x-tenant', v.string())
 * header('if-modified-since', v.fallback(v.optional(v.date()), undefined)) // HTTP says to ignore a bad date
 */
export const header: ParameterSource<'header', ParameterOptions> = /* @__PURE__ */ parameterSource(
  'header',
  (declared) => {
    const { name } = declared
    if (name !== undefined) checkHeaderName(name)
    else for (const [each] of entriesOf(declared.shape)) checkHeaderName(each)
    return textReading(declared, headerFields, fromText)
  },
)

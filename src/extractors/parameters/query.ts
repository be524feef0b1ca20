import type { Exchange } from '../../binding/exchange.js'
import { compile } from '../../decoding/validate.js'
import type { HtmlOptions } from '../../decoding/wire/options.js'
import { type Refusal, tooMany } from '../../decoding/wire/refusal.js'
import { flatQueryReader } from '../../decoding/wire/shortcuts/flat-query.js'
import { DOUBT, type FastRead } from '../../decoding/wire/shortcuts/shortcut.js'
import { MAX_ITEMS } from '../../limits.js'
import type { Field } from '../../sources/field.js'
import { scanQuery } from '../../sources/url.js'
import type { Declared } from './declared.js'
import { type ParameterOptions, type ParameterSource, parameterSource, textReading } from './parameter.js'

/** Options of `query`. */
export interface QueryOptions extends ParameterOptions, HtmlOptions {}

function queryFields(exchange: Exchange, { options }: Declared<QueryOptions>): Field | Refusal {
  const { maxItems = MAX_ITEMS } = options
  const pairs = exchange.query ?? scanQuery(exchange.request.url, maxItems)
  if (pairs.count > maxItems) return tooMany('pairs', options)
  // Only a whole scan is shared: the next extractor may have a higher limit.
  exchange.query = pairs
  return pairs.root
}

/** Where the fields are there already they are used, since a host may have made them from another text than the URL. */
function fromUrl({ schema, options }: Declared<QueryOptions>): FastRead<Exchange> {
  const read = flatQueryReader(compile(schema, options).shortcut, options)
  return ({ query, request }) => (query ? DOUBT : read(request.url))
}

/**
 * Reads the query string.
 *
 * @example
 * query('id', v.array(v.number())) // ?id=1,2  ?id=1&id=2  ?id[]=1
 * query(v.object({ q: v.string(), since: v.optional(v.date()) }))
 */
export const query: ParameterSource<'query', QueryOptions> = /* @__PURE__ */ parameterSource('query', (declared) =>
  textReading(declared, queryFields, declared.name === undefined ? fromUrl : undefined),
)

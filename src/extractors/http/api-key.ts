import * as v from 'valibot'
import { cookie } from '../parameters/cookie.js'
import { type CredentialOptions, challengeOf } from '../parameters/credentials.js'
import { header } from '../parameters/header.js'
import type { Parameter } from '../parameters/parameter.js'
import { query } from '../parameters/query.js'

type Source = 'header' | 'cookie' | 'query'

/** Options of `apiKey`. One of `header`, `cookie` and `query` names the place of the key. */
export type ApiKeyOptions<Optional extends boolean = boolean> = CredentialOptions<Optional> &
  { [In in Source]: { readonly [K in In]: string } & { readonly [K in Exclude<Source, In>]?: never } }[Source]

/** The key is optional for a typed client, which tends to set it once for all calls. */
type InputOf<Options> = {
  [In in Source]: Options extends Record<In, infer Name extends string>
    ? { [K in In]: { [N in Name]?: string } }
    : never
}[Source]

const NOUNS = { header: 'header', cookie: 'cookie', query: 'query parameter' }

/**
 * Reads an API key from a header, a cookie or the query. If it is absent or blank, the answer is 401.
 *
 * @example
 * filter(Account, { key: apiKey({ header: 'x-api-key' }) }, async ({ key }) => (await accounts.byKey(key)) ?? problem(401))
 */
export function apiKey<const Options extends ApiKeyOptions>(
  options: Options,
): Parameter<
  'optional' extends keyof Options ? (Options['optional'] extends false ? string : string | undefined) : string,
  InputOf<Options> | { status: 401 }
> {
  const [source, rival] = (Object.keys(NOUNS) as Source[]).filter((each) => options?.[each] !== undefined)
  const name = source && options[source]
  if (!source || !name || rival) {
    throw new TypeError("apiKey() needs one of header, cookie and query, as in apiKey({ header: 'x-api-key' }).")
  }
  const Key = v.pipe(
    v.string(),
    v.check((key) => key.trim() !== ''),
  )
  const parameter = { header, cookie, query }[source] as typeof cookie
  const read = parameter(name, options.optional ? v.optional(Key) : Key, {
    status: 401,
    message: `Expected an API key in the ${NOUNS[source]} "${name}".`,
    // HTTP wants a challenge with every 401, and has no registered one for keys.
    headers: { 'www-authenticate': challengeOf('ApiKey', options) },
  })
  return { ...read, isApiKey: true, security: options.security } as never
}

import * as v from 'valibot'
import { extractorsOf } from '../../binding/declaration.js'
import type { Exchange } from '../../binding/exchange.js'
import type { Binding } from '../../binding/extractor.js'
import { header } from './header.js'
import type { Parameter } from './parameter.js'

/** How the OpenAPI document shows a credential. Every member but `id` is one of OpenAPI's own, and goes into the scheme. */
export interface SecurityOptions {
  /** The scheme's name among the document's components. */
  readonly id?: string
  readonly type?: 'apiKey' | 'http' | 'oauth2' | 'openIdConnect'
  readonly description?: string
  readonly bearerFormat?: string
  readonly flows?: object
  readonly openIdConnectUrl?: string
  readonly [extension: `x-${string}`]: unknown
}

/** Options of `bearer`, `basic` and `apiKey`. */
export interface CredentialOptions<Optional extends boolean = false> {
  /** Named in `WWW-Authenticate`. Default `'api'`. */
  readonly realm?: string
  /**
   * Gives `undefined` if the header is absent, or has a scheme that another extractor of the spec reads.
   * Any other header that cannot be read is still a 401.
   */
  readonly optional?: Optional
  /** Names and describes it in the OpenAPI document. It changes nothing about a request. */
  readonly security?: SecurityOptions
}

/** Options of `bearer`. */
export interface BearerOptions<Optional extends boolean = false> extends CredentialOptions<Optional> {
  /** The word before the token, such as `'Token'`. Its case is ignored. Default `'Bearer'`. */
  readonly scheme?: string
}

/** What `basic` gives. */
export interface BasicCredentials {
  username: string
  password: string
}

/** The header is optional for a typed client, which tends to set it once for all calls. */
type Credential<Value, Optional extends boolean> = Parameter<
  Optional extends true ? Value | undefined : Value,
  { header: { authorization?: string } }
>

const SCHEME = /^[\w!#$%&'*+.^`|~-]+/

const schemeIn = (text: string | null): string | undefined => SCHEME.exec(text ?? '')?.[0].toLowerCase()

/** Whether any extractor of the spec reads this scheme. */
function isRead(scheme: string, { spec }: Binding): boolean {
  return [...extractorsOf(spec)].some((each) => (each as { scheme?: string }).scheme?.toLowerCase() === scheme)
}

/** The value of `WWW-Authenticate` that asks for a scheme. */
export function challengeOf(scheme: string, { realm = 'api' }: CredentialOptions<boolean>): string {
  if (/[^ -~]/.test(realm)) throw new TypeError('A realm must be printable ASCII.')
  return `${scheme} realm="${realm.replace(/["\\]/g, '\\$&')}"`
}

function authorization(
  scheme: string,
  parse: (credentials: string) => unknown,
  options: CredentialOptions<boolean>,
  challengeEnd = '',
): Parameter<never, never> & { readonly scheme: string; readonly security: SecurityOptions | undefined } {
  const { optional, security } = options
  const own = scheme.toLowerCase()
  if (schemeIn(scheme) !== own) throw new TypeError('A scheme must be one word with no spaces, such as "Token".')

  // The credentials are printable ASCII with no space and no comma, since a comma joins two headers.
  const form = new RegExp(`^${scheme.replace(/\W/g, '\\$&')} +[!-+\\--~]+$`, 'i')
  const credentialsIn = (text: string): unknown =>
    form.test(text) ? parse(text.slice(scheme.length).trimStart()) : undefined
  const schema = v.pipe(
    v.string(),
    v.transform(credentialsIn),
    v.check((value) => value !== undefined),
  )
  const parameter = header('authorization', optional ? v.optional(schema) : schema, {
    status: 401,
    message: `Expected an Authorization header with ${scheme} credentials.`,
    headers: { 'www-authenticate': challengeOf(scheme, options) + challengeEnd },
  }) as Parameter<never, never>

  /** Good credentials need no schema. Any others go through it, which words the problem. */
  function read(exchange: Exchange, binding: Binding): unknown {
    const text = exchange.request.headers.get('authorization')
    const credentials = text === null ? undefined : credentialsIn(text)
    if (credentials !== undefined) return credentials
    const sent = optional && schemeIn(text)
    return sent && sent !== own && isRead(sent, binding) ? undefined : parameter['~read'](exchange, binding)
  }
  return {
    ...parameter,
    scheme,
    security,
    '~read': read,
    '~sent': ({ request }) => schemeIn(request.headers.get('authorization')) === own,
  }
}

function parseBasic(base64: string): BasicCredentials | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes)
    const colon = text.indexOf(':')
    // RFC 7617 allows no control characters. A line break in a name could forge a line of a log.
    if (colon < 0 || /\p{Cc}/u.test(text)) return undefined
    return { username: text.slice(0, colon), password: text.slice(colon + 1) }
  } catch {
    return undefined
  }
}

/**
 * Reads the token of `Authorization: Bearer`, or of another `scheme`. If it is absent or malformed, the answer is 401.
 *
 * @example
 * filter(CurrentUser, { token: bearer() }, async ({ token }) => (await users.byToken(token)) ?? problem(401))
 */
export function bearer<Optional extends boolean = false>(
  options: BearerOptions<Optional> = {},
): Credential<string, Optional> {
  return authorization(options.scheme ?? 'Bearer', (token) => token, options)
}

/**
 * Reads the UTF-8 name and password of `Authorization: Basic`. If they are absent or malformed, the answer is 401.
 *
 * @example
 * guard({ login: basic({ realm: 'admin' }) }, ({ login }) => accounts.verify(login))
 */
export function basic<Optional extends boolean = false>(
  options: CredentialOptions<Optional> = {},
): Credential<BasicCredentials, Optional> {
  return authorization('Basic', parseBasic, options, ', charset="UTF-8"')
}

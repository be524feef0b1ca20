import * as v from 'valibot'
import { header } from './header.js'
import type { Parameter } from './parameter.js'

/** Options of `bearer` and `basic`. */
export interface CredentialOptions<Optional extends boolean = false> {
  /** Named in `WWW-Authenticate`. Default `'api'`. */
  readonly realm?: string
  /** Gives `undefined` where the header is absent. A malformed one is still 401. */
  readonly optional?: Optional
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

function authorization(
  scheme: string,
  parse: (credentials: string) => unknown,
  { realm = 'api', optional }: CredentialOptions<boolean>,
  challengeEnd = '',
): Parameter<never, never> {
  if (/[^ -~]/.test(realm)) throw new TypeError('A realm must be printable ASCII.')
  const form = new RegExp(`^${scheme} +[!-+\\--~]+$`, 'i')
  const schema = v.pipe(
    v.string(),
    v.transform((text) => (form.test(text) ? parse(text.slice(scheme.length).trimStart()) : undefined)),
    v.check((value) => value !== undefined),
  )
  return header('authorization', optional ? v.optional(schema) : schema, {
    status: 401,
    message: `Expected an Authorization header with ${scheme} credentials.`,
    headers: { 'www-authenticate': `${scheme} realm="${realm.replace(/["\\]/g, '\\$&')}"${challengeEnd}` },
  }) as Parameter<never, never>
}

function parseBasic(base64: string): BasicCredentials | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes)
    const colon = text.indexOf(':')
    return colon < 0 ? undefined : { username: text.slice(0, colon), password: text.slice(colon + 1) }
  } catch {
    return undefined
  }
}

/**
 * The token of `Authorization: Bearer`. If it is absent or malformed, the answer is 401.
 *
 * @example
 * filter(CurrentUser, { token: bearer() }, ({ token }) => users.byToken(token))
 */
export function bearer<Optional extends boolean = false>(
  options: CredentialOptions<Optional> = {},
): Credential<string, Optional> {
  return authorization('Bearer', (token) => token, options)
}

/**
 * The UTF-8 name and password of `Authorization: Basic`. If they are absent or malformed, the answer is 401.
 *
 * @example
 * guard({ login: basic({ realm: 'admin' }) }, ({ login }) => accounts.verify(login))
 */
export function basic<Optional extends boolean = false>(
  options: CredentialOptions<Optional> = {},
): Credential<BasicCredentials, Optional> {
  return authorization('Basic', parseBasic, options, ', charset="UTF-8"')
}

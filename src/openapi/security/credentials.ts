// The security scheme of each extractor that reads a credential.

import { checkName } from '../names.js'
import type { SecurityScheme } from '../objects.js'
import { namesOf } from '../operation/fields.js'
import type { Input } from '../routes/inputs.js'

export interface Credential {
  readonly id: string
  readonly scheme: SecurityScheme
  /** Whether the user chose its id. */
  readonly isNamed?: boolean
  readonly usesAuthorization: boolean
}

/** Swagger UI and generated clients can write only these. Any other is a key that the user gives whole. */
const HTTP_SCHEMES = ['basic', 'bearer']

export const isAuthorization = (name: string): boolean => name.toLowerCase() === 'authorization'

export const readsAuthorization = (input: Input): boolean =>
  input.kind === 'header' && namesOf(input).some(isAuthorization)

/** The challenge names the scheme. */
function authorizationOf({ options: { headers = {} } }: Input): [id: string, scheme: SecurityScheme] {
  const written = /^[\w.-]+/.exec(new Headers(headers).get('www-authenticate') ?? '')?.[0]
  const key = { type: 'apiKey', in: 'header', name: 'Authorization' } as const
  if (!written) return ['authorization', key]
  const scheme = written.toLowerCase()
  if (HTTP_SCHEMES.includes(scheme)) return [scheme, { type: 'http', scheme }]
  return [scheme, { ...key, description: `Write "${written}", a space, and then the credentials.` }]
}

function keyOf({ kind, name = '' }: Input): [id: string, scheme: SecurityScheme] {
  return [`${kind}.${name.replace(/[^\w.-]/g, '_')}`, { type: 'apiKey', in: kind as 'header', name }]
}

/** The option `security` adds to the usual scheme. If it makes it one of another type, it takes its place. */
export function credentialOf(input: Input): Credential {
  const usesAuthorization = readsAuthorization(input)
  const [usualId, usual] = usesAuthorization && !input.isApiKey ? authorizationOf(input) : keyOf(input)
  const { id, ...members } = input.security ?? {}
  if (id !== undefined) checkName(id, `The security id "${id}"`)
  const implied = members.flows ? 'oauth2' : members.openIdConnectUrl ? 'openIdConnect' : usual.type
  const type = String(members.type ?? implied)
  const isUsual = type === usual.type
  const scheme = { ...(isUsual && usual), type, ...members } as SecurityScheme
  return { id: id ?? (isUsual ? usualId : type), scheme, isNamed: id !== undefined, usesAuthorization }
}

import { distinctValues } from '../json-value.js'
import type { Components, Operation, SecurityScheme } from '../objects.js'
import { flatten, type Input } from '../routes/inputs.js'
import { namesOf, requiredNames } from './fields.js'

type Credential = readonly [name: string, scheme: SecurityScheme]

/** The ways to be let in. Each lists the credentials that it takes, so `[]` is a way with none. */
type Ways = Credential[][]

/** Swagger UI and generated clients can write only these. Any other is a key that the user gives whole. */
const HTTP_SCHEMES = ['basic', 'bearer']

const isAuthorization = (name: string): boolean => name.toLowerCase() === 'authorization'

const readsAuthorization = (input: Input): boolean => input.kind === 'header' && namesOf(input).some(isAuthorization)

const usesAuthorization = ([, scheme]: Credential): boolean => scheme.type === 'http' || isAuthorization(scheme.name)

/** The challenge names the scheme. */
function authorizationOf({ options: { headers = {} } }: Input): Credential {
  const written = /^[\w.-]+/.exec(new Headers(headers).get('www-authenticate') ?? '')?.[0]
  const key = { type: 'apiKey', in: 'header', name: 'Authorization' } as const
  if (!written) return ['authorization', key]
  const scheme = written.toLowerCase()
  if (HTTP_SCHEMES.includes(scheme)) return [scheme, { type: 'http', scheme }]
  return [scheme, { ...key, description: `Write "${written}", a space, and then the credentials.` }]
}

/** `isCredential` is set where `firstOf` offers a parameter in the place of `Authorization`. */
function waysOfParameter(input: Input, isCredential: boolean): Ways {
  const { kind, name } = input
  if (readsAuthorization(input)) {
    const isRequired = requiredNames({ ...input, isOptional: false }).some(isAuthorization)
    return isRequired ? [[authorizationOf(input)]] : [[authorizationOf(input)], []]
  }
  if (!isCredential || name === undefined) return [[]]
  const key: Credential = [`${kind}.${name.replace(/[^\w.-]/g, '_')}`, { type: 'apiKey', in: kind as 'header', name }]
  return input.schema.shape().optional ? [[key], []] : [[key]]
}

/** A request has one `Authorization` header, so a way cannot take two schemes. Failing any other, each is a way. */
function together(left: Ways, right: Ways): Ways {
  const ways = left.flatMap((way) => right.map((other) => distinctValues([...way, ...other])))
  const possible = ways.filter((way) => way.filter(usesAuthorization).length < 2)
  return distinctValues(possible.length ? possible : [...left, ...right])
}

function waysOf(input: Input, isCredential: boolean): Ways {
  const { kind, members } = input
  if (kind === 'header' || kind === 'cookie' || kind === 'query') return waysOfParameter(input, isCredential)
  if (kind === 'firstOf') {
    const isSignIn = (choice: Input): boolean => flatten([choice]).some(readsAuthorization)
    const offersSignIn = isCredential || members.some(isSignIn)
    return members.flatMap((choice) => waysOf(choice, offersSignIn && !isSignIn(choice)))
  }
  const ways = members.map((member) => waysOf(member, isCredential)).reduce(together, [[]])
  return kind === 'maybe' || kind === 'attempt' ? [...ways, []] : ways
}

/** What a route asks of a client that signs in. It adds the schemes to the components. */
export function securityOf(roots: Input[], components: Components): Operation['security'] {
  const ways = roots.map((root) => waysOf(root, false)).reduce(together, [[]])
  if (ways.every((way) => way.length === 0)) return undefined
  components.securitySchemes = { ...components.securitySchemes, ...Object.fromEntries(ways.flat()) }
  return ways.map((way) => Object.fromEntries(way.map(([name]) => [name, []])))
}

import { distinctValues, isSameJson } from '../json-value.js'
import type { Components, Operation, SecurityScheme } from '../objects.js'
import type { Input } from '../routes/inputs.js'
import type { Credential } from './credentials.js'
import { type Way, waysOf } from './ways.js'

/** Credentials with one id share a scheme, which has the members of them all. */
function addScheme({ id, scheme, isNamed }: Credential, schemes: Record<string, SecurityScheme>): void {
  const known: Record<string, unknown> = { ...(Object.hasOwn(schemes, id) && schemes[id]) }
  const [rival] = Object.entries(scheme).find(([name, value]) => name in known && !isSameJson(known[name], value)) ?? []
  if (rival && (isNamed || rival === 'flows' || rival === 'openIdConnectUrl')) {
    throw new TypeError(`Two credentials have the security id "${id}" and differ in "${rival}". Give each its own id.`)
  }
  schemes[id] = { ...known, ...scheme }
}

/** In the order of the alphabet, so that one requirement is never listed in two spellings. */
const requirementOf = ({ credentials, scopes }: Way): Record<string, string[]> =>
  Object.fromEntries(
    credentials
      .map(({ id }) => id)
      .sort()
      .map((id) => [id, [...scopes]]),
  )

/** What a route asks of a client that signs in. It adds the schemes to the components. */
export function securityOf(roots: Input[], components: Components): Operation['security'] {
  const ways = waysOf(roots)
  const all = ways.flatMap(({ credentials }) => credentials)
  for (const credential of all) addScheme(credential, (components.securitySchemes ??= {}))
  return all.length ? distinctValues(ways.map(requirementOf)) : undefined
}

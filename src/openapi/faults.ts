// Mistakes in a route that only a request would otherwise show.

import { isSameKey } from '../context/key.js'
import { parameterName } from '../sources/route.js'
import { requiredNames } from './operation/fields.js'
import type { Endpoint } from './routes/endpoint.js'
import { flatten, type Input, inputsOf } from './routes/inputs.js'
import { needsBody } from './routes/needs-body.js'

/** The filters and guards that run before all else in a spec. */
function filtersIn({ members }: Input): Input[] {
  return members.flatMap((member) => {
    if (member.kind === 'filter' || member.kind === 'guard') return [member]
    if (member.kind === 'firstOf' || member.kind === 'maybe' || member.kind === 'attempt') {
      return flatten([member]).some(({ key }) => key) ? [member] : []
    }
    return filtersIn(member)
  })
}

/** The keys that an input reads before any filter has set them. It adds the keys that it is sure to set to `set`. */
function unsetKeys(input: Input, set: Set<object>): Input[] {
  const { kind, members, key } = input
  if (kind === 'key') return [...set].some((each) => isSameKey(input.identity, each)) ? [] : [input]
  if (kind === 'maybe' && members[0]?.kind === 'key') return []
  if (kind === 'maybe' || kind === 'attempt') return members.flatMap((member) => unsetKeys(member, new Set(set)))
  if (kind === 'firstOf') {
    const sets = members.map(() => new Set(set))
    const unset = members.flatMap((member, index) => unsetKeys(member, sets[index] as Set<object>))
    for (const each of sets[0] ?? []) if (sets.every((other) => other.has(each))) set.add(each)
    return unset
  }
  const unset = [...new Set([...filtersIn(input), ...members])].flatMap((member) => unsetKeys(member, set))
  if (key) set.add(key)
  return unset
}

/** The names that an input takes from its pattern, and that the pattern lacks. */
function absentNames(input: Input): string[] {
  const { kind, options, steps } = input
  const segment = kind === 'matrix' && options.segment?.startsWith(':') ? [options.segment.slice(1)] : []
  const names = kind === 'path' ? requiredNames(input) : segment
  return names.filter((name) => !steps.some((step) => parameterName(step) === name))
}

/** One sentence for each mistake in an endpoint. */
export function faultsOf(endpoint: Endpoint): string[] {
  const roots = inputsOf(endpoint)
  const set = new Set<object>()
  const isGet = endpoint.route.method.toUpperCase() === 'GET'
  return [
    ...roots.flatMap((root) => unsetKeys(root, set)).map(({ name }) => `no filter sets the key "${name}".`),
    ...flatten(roots)
      .flatMap(absentNames)
      .map((name) => `the pattern has no parameter ":${name}".`),
    ...(isGet && roots.some(needsBody) ? ['it requires a body, which a GET request cannot have.'] : []),
  ]
}

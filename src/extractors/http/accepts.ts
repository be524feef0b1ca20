import { parseMediaType } from '../../body/media-type.js'
import type { Provider } from '../../context/provide.js'
import { problem } from '../../problems/problem.js'
import { matchesOf, negotiated, type Range, rangesIn } from './negotiation.js'

const TYPE = /^[\w!#$%&'+.^`|~-]+\/[\w!#$%&'+.^`|~-]+$/
const RANGE = /^(\*\/\*|[\w!#$%&'+.^`|~-]+\/(\*|[\w!#$%&'+.^`|~-]+))$/

/** An exact type is closer than `text/*`, which is closer than any type. Each parameter makes a range a little closer. */
function closenessOf({ value, parameters }: Range, offer: string): number {
  const offered = parseMediaType(offer)
  const level = ['*/*', offered.value.replace(/\/.*/, '/*'), offered.value].indexOf(value) + 1
  // Many clients ask for `application/json; charset=utf-8`, which is what a `Response` sends.
  const ownValue = (name: string): string | undefined =>
    offered.parameters.get(name)?.toLowerCase() ?? (name === 'charset' ? 'utf-8' : undefined)
  const fits = level > 0 && parameters.every(([name, wanted]) => ownValue(name) === wanted.toLowerCase())
  return fits ? level * 1000 + parameters.filter(([name]) => offered.parameters.has(name)).length : 0
}

/**
 * Gives the media type that the client's `Accept` likes best. With no such header, or in a tie, it gives the first.
 * If the client takes none of them, the answer is 406.
 *
 * @example
 * route({ type: accepts(['application/json', 'text/csv']) }, ({ type }, c) => (type === 'text/csv' ? csv(c) : c.json(rows)))
 */
export function accepts<const Type extends string>(
  types: readonly Type[],
): Provider<Type, never, { header: { accept?: string } } | { status: 406 }> {
  const offers = [...types]
  if (offers.length === 0 || !offers.every((offer) => TYPE.test(parseMediaType(offer).value))) {
    throw new TypeError('accepts() needs a list of media types such as "text/csv", with no wildcards.')
  }
  const provider = negotiated('Accept', (text) => {
    const ranges = rangesIn(text, RANGE)
    if (ranges.length === 0) return offers[0]
    const [best] = matchesOf(offers, ranges, closenessOf).sort(
      (a, b) => b.weight - a.weight || b.closeness - a.closeness,
    )
    return best?.offer ?? problem(406, `Expected an Accept header that allows ${offers.join(' or ')}.`)
  })
  return Object.assign(provider, { offers, statuses: [406] })
}

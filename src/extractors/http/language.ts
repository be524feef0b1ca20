import type { Provider } from '../../context/provide.js'
import { type Match, matchesOf, negotiated, type Range, rangesIn } from './negotiation.js'

const TAG = /^[a-z]{1,8}([-_][a-z\d]{1,8})*$/i
const RANGE = /^(\*|[a-z]{1,8}([-_][a-z\d]{1,8})*)$/

const ANY = 1

/** Some clients and catalogues write `pt_BR`. */
const subtagsOf = (tag: string): string[] => tag.toLowerCase().split(/[-_]/)

/** A range is about a tag if one of them begins with the other. The more subtags they share, the closer it is. */
function closenessOf({ value, weight }: Range, offer: string): number {
  if (value === '*') return ANY
  const [wanted, offered] = [subtagsOf(value), subtagsOf(offer)]
  const shared = Math.min(wanted.length, offered.length)
  if (wanted.slice(0, shared).some((subtag, at) => subtag !== offered[at])) return 0
  // A client that refuses `de-AT` has said nothing of `de`.
  if (weight === 0 && wanted.length > offered.length) return 0
  return shared * 2 + (wanted.length === offered.length ? 1 : 0)
}

/** Clients that send no weights list their languages in order. */
const placeOf = ({ closeness, at }: Match): number => (closeness === ANY ? Number.MAX_SAFE_INTEGER : at)

/**
 * Gives the tag that the client's `Accept-Language` likes best, as you spelt it. `de-AT` finds `de`, and `pt` finds
 * `pt-BR`. If none fits, it gives the first.
 *
 * @example
 * route({ locale: language(['en', 'de', 'pt-BR']) }, ({ locale }, c) => c.text(greetings[locale]))
 */
export function language<const Tag extends string>(
  tags: readonly Tag[],
): Provider<Tag, never, { header: { 'accept-language'?: string } }> {
  const offers = [...tags]
  if (offers.length === 0 || !offers.every((offer) => TAG.test(offer))) {
    throw new TypeError('language() needs a list of language tags such as "en" or "pt-BR".')
  }
  const provider = negotiated('Accept-Language', (text) => {
    const [best] = matchesOf(offers, rangesIn(text, RANGE), closenessOf).sort(
      (a, b) => b.weight - a.weight || placeOf(a) - placeOf(b) || b.closeness - a.closeness,
    )
    return best?.offer ?? offers[0]
  })
  return Object.assign(provider, { offers })
}

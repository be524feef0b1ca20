import type { CheckedDescription } from '../../openapi/routes/description.js'
import { flatten, type Input } from '../../openapi/routes/inputs.js'
import { needsBody } from '../../openapi/routes/needs-body.js'
import { formsOf } from '../model/forms.js'
import { isObject, type Type, unionOf } from '../model/type.js'
import type { Typing } from '../model/typing.js'
import { admitted } from '../slots/presence.js'
import { kindOf } from '../slots/rivals.js'
import { declaredOffers, describedOffer, type Offer } from './offers.js'
import type { Part } from './part.js'

/** The kinds of the values that the types with no schema stand for. */
const KINDS: Readonly<Record<string, readonly string[]>> = {
  FormData: ['formdata'],
  Iterable: ['array', 'set', 'generator'],
  AsyncIterable: ['asyncgenerator'],
}

/** What tells a value for one offer from those for the others. */
function marksOf(type: Type): object {
  const forms = formsOf(type)
  if (forms.some(({ kind }) => kind === 'unknown')) return {}
  const kinds = forms.flatMap((form) => (form.kind === 'global' ? (KINDS[form.name] ?? []) : kindOf(form)))
  const required = forms.map((form) => (isObject(form) ? form.entries.filter((entry) => !entry.isOptional) : []))
  const keys = required[0]
    ?.map(({ key }) => key)
    .filter((key) => required.every((each) => each.some((entry) => entry.key === key)))
  return { for: [...new Set(kinds)], with: keys?.length ? keys : undefined }
}

/** Beside a reader that names a media type, `text` and `bytes` only read the same body again, unless they are a choice. */
function withoutRereadings(offers: readonly Offer[], roots: readonly Input[]): Offer[] {
  const choices = flatten(roots).flatMap(({ kind, members }) => (kind === 'firstOf' ? members : []))
  const isRaw = ({ as }: Offer): boolean => as === 'text' || as === 'bytes'
  return offers.filter((offer, index) => index === 0 || !isRaw(offer) || choices.some(({ kind }) => kind === offer.as))
}

/** To `text`, no body is a blank one. Where that is `null` or `''`, there is no way to send `undefined`. */
export const mistakesNoBody = (roots: readonly Input[]): boolean =>
  flatten(roots).some(({ kind, schema, options, isOptional }) => {
    const shape = kind === 'text' && !isOptional ? schema?.shape() : undefined
    return shape?.optional && admitted({ shape, rules: options }, 'a', '') !== undefined
  })

export function bodyOf(roots: readonly Input[], { requestBody }: CheckedDescription, typing: Typing): Part | undefined {
  const described = Object.entries(requestBody).flatMap(([type, schema]) => describedOffer(type, schema, typing))
  const isOverridden = (offer: Offer): boolean =>
    described.some(
      ({ as, mediaType }) => (as === offer.as && !mediaType) || (as === 'multipart' && offer.as === 'parts'),
    )
  const declared = declaredOffers(roots, typing).filter((offer) => !isOverridden(offer))
  const offers = [
    ...described,
    ...withoutRereadings([...described, ...declared], roots).filter((offer) => declared.includes(offer)),
  ]
  if (!offers.length) return undefined

  const table = offers.map(({ as, slot, mediaType, type }) => ({
    as,
    slot,
    type: mediaType,
    ...(offers.length > 1 && as !== 'bytes' && marksOf(type)),
  }))
  const isOptional = !roots.some(needsBody) && !mistakesNoBody(roots) && offers.some((offer) => offer.isOptional)
  return { type: unionOf(offers.map(({ type }) => type)), isOptional, table }
}

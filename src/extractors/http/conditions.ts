// The conditional headers of RFC 9110, section 13.

import { dateParser } from '../../decoding/wire/scalars/dates.js'

/** A resource as it is now. */
export interface ResourceState {
  /** Its entity tag: `"v7"`, the weak `W/"v7"`, or a bare `v7`, which gets its quotes. */
  readonly etag?: string | undefined
  /** When it last changed. HTTP compares whole seconds. */
  readonly modified?: Date | undefined
}

/** The text of the four headers. */
export type Conditions = Readonly<
  Record<'match' | 'noneMatch' | 'modifiedSince' | 'unmodifiedSince', string | undefined>
>

/** A resource's state as HTTP writes and compares it. */
export interface Validators {
  readonly etag: string | undefined
  readonly seconds: number | undefined
}

const ETAG = /^(W\/)?"[!#-~]*"$/
/** A tag may hold a comma, and has no escapes. */
const LISTED_ETAG = /(?:^|,)[ \t]*((?:W\/)?"[^"]*")[ \t]*(?=,|$)/g

export function validatorsOf({ etag: given, modified }: ResourceState): Validators {
  const etag = given === undefined || ETAG.test(given) ? given : `"${given}"`
  if (etag !== undefined && !ETAG.test(etag)) {
    throw new TypeError('An etag must be printable ASCII, with no space and no quote inside it.')
  }
  const seconds = modified && Math.floor(modified.getTime() / 1000)
  if (Number.isNaN(seconds)) throw new TypeError('`modified` must be a valid date.')
  return { etag, seconds }
}

const tagsIn = (text = ''): string[] =>
  text === '*' ? ['*'] : [...text.matchAll(LISTED_ETAG)].map(([, tag = '']) => tag)

const opaque = (tag: string | undefined): string | undefined => tag?.replace(/^W\//, '')

/** Whether the resource changed after a date. `undefined` if it has no date, or the text is no HTTP date. */
function hasChangedSince(text = '', current: Validators | undefined): boolean | undefined {
  // The parser also reads ISO dates, which HTTP says to ignore. An HTTP date begins with its weekday.
  const since = /^[A-Z]/.test(text) && dateParser({})(text)
  return since instanceof Date && current?.seconds !== undefined ? current.seconds * 1000 > since.getTime() : undefined
}

/** Whether the resource is as the client last saw it. `undefined` if the client has not asked. */
export function isUnchanged(
  { match, unmodifiedSince }: Conditions,
  current: Validators | undefined,
): boolean | undefined {
  // A malformed `If-Match` matches nothing. To ignore it would let a write through that its sender meant to guard.
  if (match !== undefined) {
    return !!current && tagsIn(match).some((tag) => tag === '*' || (tag === current.etag && tag === opaque(tag)))
  }
  const hasChanged = hasChangedSince(unmodifiedSince, current)
  return hasChanged === undefined ? undefined : !hasChanged
}

/** Whether the resource is none of the versions that the client names. `undefined` if it names none. */
export function isNew(
  { noneMatch, modifiedSince }: Conditions,
  current: Validators | undefined,
  isRead: boolean,
): boolean | undefined {
  if (noneMatch === undefined) return isRead ? hasChangedSince(modifiedSince, current) : undefined
  const tags = tagsIn(noneMatch)
  if (tags.length === 0) return undefined
  return !current || !tags.some((tag) => tag === '*' || opaque(tag) === opaque(current.etag))
}

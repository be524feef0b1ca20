/** Bytes of a JSON, text, binary or urlencoded body, and of one line of JSON Lines. */
export const MAX_BYTES = 1_048_576
/** Bytes of a multipart body that `form` holds in memory. */
export const MAX_FORM_BYTES = 33_554_432
/** Bytes of a body that `parts` or `jsonLines` streams. */
export const MAX_STREAM_BYTES = 1_073_741_824
/** Parts of a multipart body. */
export const MAX_PARTS = 1000
/** Bytes of one part's headers. */
export const MAX_PART_HEADER_BYTES = 16_384
/** Line breaks, semicolons, quotes and escapes in the headers of a multipart body, for each part that it may have. */
export const MAX_PART_HEADER_MARKS = 128
/** Characters of a multipart boundary, as in RFC 2046. */
export const MAX_BOUNDARY_LENGTH = 70
/** Pairs in a query or form, and items in a list. */
export const MAX_ITEMS = 10_000
/** How many times `maxItems` the keys, lists and JSON of one query or form may expand to, in values. */
export const MAX_EXPANSION = 30
/** A level of a key, or a list or object in JSON, counts as this many values. */
export const LEVEL_VALUES = 4
/** So many characters that are split or parsed count as one value. */
export const VALUE_LENGTH = 32
/** Levels of nesting in keys and JSON. */
export const MAX_DEPTH = 64
/** Characters of a number or a bigint. Reading a bigint takes more than linear time. */
export const MAX_NUMBER_LENGTH = 10_000
/** Issues in one problem. */
export const MAX_ISSUES = 100
/** Steps of a run that find an issue, after which it stops. Far more than a problem needs, and little memory. */
export const ISSUE_BUDGET = 10_000
/** Characters of a client's key that a problem repeats. */
export const MAX_KEY_LENGTH = 64
/** Characters of an issue's whole name or pointer. */
export const MAX_NAME_LENGTH = 512
/** Characters of a `Link` header that `pageLinks` writes. */
export const MAX_LINK_LENGTH = 8000
/** Milliseconds that a response with cleanups may go unread. */
export const IDLE_MS = 30_000

/** Nothing is greater than `NaN` or `'1mb'`, so such a limit would silently be none. */
export function checkLimits(options: object): void {
  for (const name in options) {
    const limit: unknown = options[name as never]
    const isUsable = !name.startsWith('max') || limit === undefined || (typeof limit === 'number' && limit >= 0)
    if (!isUsable) throw new RangeError(`${name} must be a number, 0 or more.`)
  }
}

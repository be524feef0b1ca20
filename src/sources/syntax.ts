/** How a source writes its text. */
export interface Syntax {
  /** Removes the escapes. Gives `undefined` where they are not valid in `encoding`. */
  readonly decode: (raw: string) => string | undefined
  /** Cuts text that is still escaped at the commas that separate list items. */
  readonly split: (raw: string) => string[]
  readonly encoding: string
  /** Whether the transport joins repeated values with `, `, as it does for headers. */
  readonly joinsRepeats: boolean
  /** Whether each CRLF has been turned into LF already. */
  readonly hasLineFeeds?: boolean
}

const LONE_PERCENT = /%(?![\da-f]{2})/i

/** Decodes UTF-8 escapes. A `%` that starts no escape stays. */
export function percentDecode(raw: string): string | undefined {
  if (!raw.includes('%')) return raw
  try {
    return decodeURIComponent(LONE_PERCENT.test(raw) ? raw.split(LONE_PERCENT).join('%25') : raw)
  } catch {
    return undefined
  }
}

export const plusToSpace = (raw: string): string => (raw.includes('+') ? raw.split('+').join(' ') : raw)

const formDecode = (raw: string): string | undefined => percentDecode(plusToSpace(raw))

const splitAtCommas = (raw: string): string[] => raw.split(',')

/** Paths, matrix parameters and cookies. */
export const PERCENT: Syntax = {
  decode: percentDecode,
  split: splitAtCommas,
  encoding: 'UTF-8',
  joinsRepeats: false,
}

/** Queries and urlencoded forms. */
export const URLENCODED: Syntax = {
  decode: formDecode,
  split: splitAtCommas,
  encoding: 'UTF-8',
  joinsRepeats: false,
}

/** Text with no escapes, in which a comma is data: multipart fields, and items already decoded. */
export const LITERAL: Syntax = {
  decode: (raw) => raw,
  split: (raw) => [raw],
  encoding: 'UTF-8',
  joinsRepeats: false,
}

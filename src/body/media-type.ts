// Browsers do not use backslash escapes in a quoted value, and old ones do not escape quotes at all. So a quote
// ends the value only if the next parameter or the end follows it. A value that is never closed takes the rest.
const PARAMETER =
  /;\s*([^\s=;]+)\s*=\s*(?:"((?:[^"\\]+(?![^"\\])|\\[\\"](?!$)|.)*?)(?:"(?=\s*(?:$|;\s*(?:$|[\w*-]+\s*=)))|$)|([^;]*))/gs

/** A header of the form `value; name=parameter`, such as `Content-Type` or `Content-Disposition`. */
export interface MediaType {
  /** In lower case. */
  readonly value: string
  /** By lower-case name. Of two with one name, the first wins. */
  readonly parameters: ReadonlyMap<string, string>
}

export const MULTIPART = 'multipart/form-data'
export const URLENCODED = 'application/x-www-form-urlencoded'
export const FORM_TYPES: readonly string[] = [URLENCODED, MULTIPART]
export const JSON_TYPE = 'application/json'
export const JSON_LINES_TYPES: readonly string[] = ['application/x-ndjson', 'application/jsonl']

const NONE: ReadonlyMap<string, string> = /* @__PURE__ */ new Map()

export function parseMediaType(header: string): MediaType {
  const semicolon = header.indexOf(';')
  if (semicolon < 0) return { value: header.trim().toLowerCase(), parameters: NONE }
  const parameters = new Map<string, string>()
  for (const [, name = '', quoted, bare = ''] of header.matchAll(PARAMETER)) {
    const key = name.toLowerCase()
    if (!parameters.has(key)) parameters.set(key, quoted?.replace(/\\([\\"])/g, '$1') ?? bare.trim())
  }
  return { value: header.slice(0, semicolon).trim().toLowerCase(), parameters }
}

export const isFormType = (type: string): boolean => type === URLENCODED || type === MULTIPART

/** The option `type`, which names one media type or several. */
export interface TypeOption {
  readonly type?: string | readonly string[] | undefined
}

/** The media types that `type` names, in lower case. */
export function namedTypes({ type = [] }: TypeOption): string[] {
  return [type].flat().map((each) => {
    if (/^[\w.+-]+\/[\w.+-]+$/.test(each)) return each.toLowerCase()
    throw new TypeError(`"${each}" is not a media type such as "text/plain". Leave out wildcards and parameters.`)
  })
}

/** The encodings that a form takes: those that `type` names, or else both. */
export function formTypesOf(options: TypeOption): readonly string[] {
  const named = namedTypes(options)
  if (!named.every(isFormType)) throw new TypeError(`The type of a form must be "${URLENCODED}" or "${MULTIPART}".`)
  return named.length ? named : FORM_TYPES
}

export const isJsonType = (type: string): boolean => type === JSON_TYPE || /^[^/\s]+\/[^/\s]+\+json$/.test(type)

/** Drops the `charset` of text that has been decoded and will be written again as UTF-8. */
export const withoutCharset = (header: string): string => header.replace(/;\s*charset=[^;]*/i, '')

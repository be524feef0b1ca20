import { clip } from '../problems/clip.js'
import { unescapeBytes } from './bytes.js'
import { findCharset, UTF_8 } from './charset.js'
import { malformed } from './fault.js'
import { type MediaType, parseMediaType } from './media-type.js'

/** What a part's headers say. */
export interface PartHead {
  readonly name: string
  /** `undefined` for a text field. An unfilled file input has `''`. */
  readonly filename: string | undefined
  readonly type: MediaType
  /** With names in lower case. */
  readonly headers: readonly [string, string][]
}

const HEADER_LINE = /^([\w!#$%&'*+.^`|~-]+):([^\0\r\n]*)$/

/** HTML forms escape these three characters in names, and nothing else. */
const unescapeName = (name: string): string => name.replace(/%(22|0D|0A)/g, decodeURIComponent)

/** Reads `charset'language'escaped`, the form of RFC 8187. */
function extendedName(value: string | undefined): string | undefined {
  const [, label, escaped] = /^([^']*)'[^']*'([ -~]*)$/.exec(value ?? '') ?? []
  return escaped === undefined ? undefined : findCharset(label)?.decode(unescapeBytes(escaped))
}

function filenameOf({ parameters }: MediaType, field: string): string | undefined {
  const plain = parameters.get('filename')
  const path = extendedName(parameters.get('filename*')) ?? (plain && unescapeName(plain))
  if (path === undefined && parameters.has('filename*')) throw malformed("Expected filename* as UTF-8''name.", field)
  const name = path?.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
  return name === '.' || name === '..' ? '' : name
}

/** Parses all between a boundary and the blank line that ends the part's headers. */
export function parsePartHead(bytes: Uint8Array): PartHead {
  const text = UTF_8.decode(bytes)
  if (text === undefined) throw malformed('Expected field and file names encoded as UTF-8.')
  const [padding = '', ...lines] = text.replace(/\r\n[ \t]/g, ' ').split('\r\n')
  if (/[^ \t]/.test(padding)) throw malformed('Expected a line break after each multipart boundary.')

  const headers = lines.filter(Boolean).map((line): [string, string] => {
    const [, name, value] = HEADER_LINE.exec(line) ?? []
    if (name === undefined || value === undefined) throw malformed('Expected well-formed headers in each part.')
    return [name.toLowerCase(), value.trim()]
  })
  const header = (wanted: string): string => headers.find(([name]) => name === wanted)?.[1] ?? ''

  const disposition = parseMediaType(header('content-disposition'))
  const escapedName = disposition.parameters.get('name')
  if (disposition.value !== 'form-data' || escapedName === undefined) {
    throw malformed('Expected Content-Disposition: form-data, with a name, in each part.')
  }
  const name = unescapeName(escapedName)
  // RFC 7578 tells senders not to use one, and passing encoded bytes on would corrupt the upload.
  if (!/^(7bit|8bit|binary|)$/i.test(header('content-transfer-encoding'))) {
    throw malformed(
      'Expected raw bytes, with no Content-Transfer-Encoding such as base64 or quoted-printable.',
      clip(name),
    )
  }
  return { name, filename: filenameOf(disposition, clip(name)), type: parseMediaType(header('content-type')), headers }
}

/** The part's media type, or the default for its kind. */
export function typeOf({ type, filename }: PartHead): string {
  return type.value || (filename === undefined ? 'text/plain' : 'application/octet-stream')
}

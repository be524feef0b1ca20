import { clip } from '../../problems/clip.js'
import { fromCodes } from '../bytes.js'
import { type Charset, UTF_8 } from '../charset.js'
import { malformed } from '../fault.js'
import { type MediaType, parseMediaType } from '../media-type.js'
import { nameIn, withoutDirectory } from './names.js'

/** What a part's headers say. */
export interface PartHead {
  readonly name: string
  /** `undefined` for a text field. An unfilled file input has `''`. */
  readonly filename: string | undefined
  readonly type: MediaType
  /** With names in lower case. */
  readonly headers: readonly [string, string][]
  /** The headers as they were sent. */
  readonly bytes: Uint8Array
  /** How many line breaks, semicolons, quotes and escapes they hold. Each costs far more than plain text. */
  readonly marks: number
}

const HEADER_LINE = /^([\w!#$%&'*+.^`|~-]+):([^\0\r\n]*)$/

const MARK = /[\n;"]|\\[\\"]|\?=|%(?:22|0D|0A)/

/** Stands for a byte that could not be decoded. It is a lone surrogate, so no decoded text holds it. */
const BAD_BYTE = 0xdc80
const HAS_BAD_BYTE = /\udc80/u

function withBadBytes(bytes: Uint8Array): string {
  const codes = new Uint16Array(bytes)
  for (let at = 0; at < codes.length; at++) if ((codes[at] as number) >= 0x80) codes[at] = BAD_BYTE
  return fromCodes(codes)
}

/** Parses the lines between a boundary and the blank line. Pass the result through `inCharset` before using a name. */
export function parsePartHead(bytes: Uint8Array, charset: Charset = UTF_8): PartHead {
  // A Latin-1 `filename` does no harm beside a `filename*`, so bad bytes count only in a name that is used.
  const text = charset.decode(bytes) ?? withBadBytes(bytes)
  const lines = text.replace(/\r\n[ \t]/g, ' ').split('\r\n')
  const headers = lines.filter(Boolean).map((line): [string, string] => {
    const [, name, value] = HEADER_LINE.exec(line) ?? []
    if (name === undefined || value === undefined) throw malformed('Expected well-formed headers in each part.')
    return [name.toLowerCase(), value.trim()]
  })
  const header = (wanted: string): string => headers.find(([name]) => name === wanted)?.[1] ?? ''

  const disposition = parseMediaType(header('content-disposition'))
  const name = nameIn(disposition, 'name')
  if (disposition.value !== 'form-data' || name === undefined) {
    throw malformed('Expected Content-Disposition: form-data, with a name, in each part.')
  }
  // RFC 7578 tells senders not to use one, and passing encoded bytes on would corrupt the upload.
  if (!/^(7bit|8bit|binary|)$/i.test(header('content-transfer-encoding'))) {
    throw malformed(
      'Expected raw bytes, with no Content-Transfer-Encoding such as base64 or quoted-printable.',
      clip(name),
    )
  }
  const filename = withoutDirectory(nameIn(disposition, 'filename', clip(name)))
  return {
    name,
    filename,
    type: parseMediaType(header('content-type')),
    headers,
    bytes,
    marks: text.split(MARK).length - 1,
  }
}

/** The head with its names read in the charset of the form. It throws if they are not valid there. */
export function inCharset(parsed: PartHead, charset: Charset): PartHead {
  const head = charset.name === UTF_8.name ? parsed : parsePartHead(parsed.bytes, charset)
  const detail = `Expected field and file names encoded as ${charset.name}.`
  if (HAS_BAD_BYTE.test(head.name)) throw malformed(detail)
  if (HAS_BAD_BYTE.test(head.filename ?? '')) throw malformed(detail, clip(head.name))
  return head
}

/** The part's media type, or the default for its kind. */
export function typeOf({ type, filename }: PartHead): string {
  return type.value || (filename === undefined ? 'text/plain' : 'application/octet-stream')
}

/** Some clients give raw bytes a type and no file name. */
export function isFile({ type, filename }: PartHead): boolean {
  return filename !== undefined || type.value === 'application/octet-stream'
}

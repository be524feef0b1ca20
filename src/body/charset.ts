import { malformed, unsupported } from './fault.js'

/** Bytes 0x80 to 0x9F of windows-1252, which Node 20 decodes as control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'

export interface Charset {
  /** The standard name, in upper case. It never repeats the client's own label. */
  readonly name: string
  /** Gives `undefined` if the bytes are not valid. It keeps a byte-order mark. */
  decode(bytes: Uint8Array): string | undefined
}

function decodeWindows1252(bytes: Uint8Array): string {
  const codes = new Uint16Array(bytes)
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number
    if (byte >= 0x80 && byte < 0xa0) codes[at] = WINDOWS_1252.charCodeAt(byte - 0x80)
  }
  return new TextDecoder('utf-16le').decode(codes)
}

function charset(label: string): Charset {
  const decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true })
  function decode(bytes: Uint8Array): string | undefined {
    try {
      return decoder.decode(bytes)
    } catch {
      return undefined
    }
  }
  const name = decoder.encoding.toUpperCase()
  return { name, decode: name === 'WINDOWS-1252' ? decodeWindows1252 : decode }
}

/** A fatal decoder takes three times as long on some runtimes, so it is asked only where a byte may have been replaced. */
function utf8(): Charset {
  const lenient = new TextDecoder('utf-8', { ignoreBOM: true })
  function decode(bytes: Uint8Array): string | undefined {
    const text = lenient.decode(bytes)
    return text.includes('\uFFFD') ? charset('utf-8').decode(bytes) : text
  }
  return { name: 'UTF-8', decode }
}

export const UTF_8: Charset = /* @__PURE__ */ utf8()

/** The charset with this label, if the runtime knows it. No label means UTF-8. */
export function findCharset(label: string | undefined): Charset | undefined {
  if (!label || /^utf-?8$/i.test(label)) return UTF_8
  try {
    return charset(label)
  } catch {
    return undefined
  }
}

export function requireCharset(label: string | undefined): Charset {
  const found = findCharset(label)
  if (!found) throw unsupported('Expected a known charset in Content-Type, such as UTF-8.')
  return found
}

/** The encoding that a byte-order mark shows. JSON starts with ASCII, so in JSON a zero byte shows it too. */
export function markedEncoding(bytes: Uint8Array, isJson: boolean): string | undefined {
  const [first, second, third, fourth] = [bytes[0], bytes[1], bytes[2], bytes[3]]
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8'
  const isLittle = (first === 0xff && second === 0xfe) || (isJson && second === 0)
  const isUtf32 = (isLittle && third === 0 && fourth === 0) || (first === 0 && second === 0 && third === 0xfe)
  if (isUtf32 || (isJson && first === 0 && second === 0))
    throw unsupported('Expected text in UTF-8 or UTF-16, not UTF-32.')
  if (isLittle) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (isJson && first === 0) ? 'utf-16be' : undefined
}

/** Decodes a whole body. A byte-order mark wins over the label, as it does in browsers. */
export function decodeBody(bytes: Uint8Array, label: string | undefined, isJson: boolean): string {
  const { name, decode } = requireCharset(markedEncoding(bytes, isJson) ?? label)
  const text = decode(bytes)
  if (text === undefined) throw malformed(`Expected text encoded as ${name}. Name any other charset in Content-Type.`)
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
}

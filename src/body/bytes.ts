/** Joins chunks into an array with a buffer of its own, so that `.buffer` never shows a runtime's shared pool. */
export function concat(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const [first] = chunks
  const isWhole = chunks.length === 1 && first?.constructor === Uint8Array && first.length === first.buffer.byteLength
  if (isWhole) return first as Uint8Array<ArrayBuffer>
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0))
  let at = 0
  for (const chunk of chunks) {
    whole.set(chunk, at)
    at += chunk.length
  }
  return whole
}

/** Turns each number into the character with that code. */
export function fromCodes(codes: Uint8Array | Uint16Array): string {
  let text = ''
  for (let at = 0; at < codes.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, undefined, codes.subarray(at, at + 8192))
  }
  return text
}

// The two below are loops, because a replacement by regex holds an object for every match at once.

const PERCENT_SIGN = 37
const HEX = '0123456789abcdef'

/** Bytes as ASCII text, with a `%XX` escape for each that is not ASCII. */
export function escapeBytes(bytes: Uint8Array): string {
  const codes = new Uint8Array(bytes.length * 3)
  let length = 0
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number
    codes[length++] = byte < 0x80 ? byte : PERCENT_SIGN
    if (byte < 0x80) continue
    codes[length++] = HEX.charCodeAt(byte >> 4)
    codes[length++] = HEX.charCodeAt(byte & 15)
  }
  return fromCodes(codes.subarray(0, length))
}

/** The value of a hexadecimal digit's code, or `NaN`. */
function digitOf(code: number): number {
  if (code >= 48 && code <= 57) return code - 48
  return (code | 32) >= 97 && (code | 32) <= 102 ? (code | 32) - 87 : Number.NaN
}

/** The bytes of ASCII text with `%XX` escapes. */
export function unescapeBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length)
  let length = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    const escaped =
      code === PERCENT_SIGN ? digitOf(text.charCodeAt(at + 1)) * 16 + digitOf(text.charCodeAt(at + 2)) : -1
    bytes[length++] = escaped >= 0 ? escaped : code
    if (escaped >= 0) at += 2
  }
  return bytes.subarray(0, length)
}

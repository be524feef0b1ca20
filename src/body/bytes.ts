/** One array that owns its whole buffer, so `.buffer` never shows a runtime's shared pool. */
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

/** Each byte as the character with its code. */
export function toByteString(bytes: Uint8Array): string {
  let text = ''
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192))
  return text
}

/** The bytes of ASCII text with `%XX` escapes. */
export function unescapeBytes(text: string): Uint8Array {
  const unescaped = text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
  return Uint8Array.from(unescaped, (character) => character.charCodeAt(0))
}

import { Field } from './field.js'
import type { Syntax } from './syntax.js'

/** For declarations: `Headers` would throw for such a name only once a request asks for it. */
export function checkHeaderName(name: string): void {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw new TypeError(`"${name}" is not a header name.`)
}

/** Cuts at each `separator` that stands outside a quoted string. */
export function splitOutsideQuotes(text: string, separator: string): string[] {
  const pieces: string[] = []
  let start = 0
  let isQuoted = false
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '"') isQuoted = !isQuoted
    else if (isQuoted && character === '\\') at++
    else if (!isQuoted && character === separator) {
      pieces.push(text.slice(start, at))
      start = at + 1
    }
  }
  pieces.push(text.slice(start))
  return pieces
}

/** workerd reads headers as UTF-8 itself, and joins two `Cookie` lines as it joins any others. */
export const isWorkerd = (): boolean => globalThis.navigator?.userAgent === 'Cloudflare-Workers'

/** `Headers` holds one character for each byte. They are read as UTF-8 if they are valid, and else as Latin-1. */
export function headerText(bytes: string): string {
  if (!/[\x80-\xff]/.test(bytes) || isWorkerd()) return bytes
  const codes = new Uint8Array(bytes.length)
  for (let at = 0; at < bytes.length; at++) if ((codes[at] = bytes.charCodeAt(at)) > 0xff) return bytes
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(codes)
  } catch {
    return bytes
  }
}

export const HEADER: Syntax = {
  decode: (raw) => raw,
  split: (raw) => splitOutsideQuotes(raw, ','),
  encoding: 'UTF-8',
  joinsRepeats: true,
}

/** Fetches headers one by one, because listing them takes some servers off their fast path. */
export class HeaderFields extends Field {
  readonly #headers: Headers

  constructor(headers: Headers) {
    super(HEADER)
    this.#headers = headers
  }

  override child(name: string): Field | undefined {
    const value = this.#headers.get(name)
    return value === null ? undefined : new Field(HEADER, [headerText(value)])
  }

  override children(): Field[] {
    return [...this.#headers].map(([name, value]) => new Field(HEADER, [headerText(value)], name))
  }
}

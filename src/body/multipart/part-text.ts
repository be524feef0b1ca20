import { withLineFeeds } from '../../decoding/wire/scalars/values.js'
import { LITERAL } from '../../sources/syntax.js'
import { concat } from '../bytes.js'
import { type Charset, decodeBody, findCharset } from '../charset.js'
import { isJsonType } from '../media-type.js'
import type { PartHead } from './part-head.js'

export interface HeldPart {
  readonly head: PartHead
  readonly chunks: Uint8Array[]
}

const LF = 10
const CR = 13

/** Turns each CRLF into LF. In 32 MiB of text, that is many times faster on bytes than on a string. */
function withoutCarriageReturns(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(CR)) return bytes
  const kept = new Uint8Array(bytes.length)
  let length = 0
  for (let at = 0, last = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number
    if (byte === LF && last === CR) length--
    kept[length++] = last = byte
  }
  return kept.subarray(0, length)
}

/** Retrofit and its kin send a string as JSON, so its quotes and escapes are no part of it. */
function unquoted(json: string): string {
  try {
    return /^\s*"/.test(json) ? JSON.parse(json) : json
  } catch {
    return json
  }
}

/** A JSON file may have been saved with a byte-order mark. In a field that was typed, a mark is data. */
function jsonText(bytes: Uint8Array, label: string | undefined): string | undefined {
  try {
    return unquoted(decodeBody(bytes, label, true))
  } catch {
    return undefined
  }
}

/** A part's content as text, or `undefined` if it is not valid in its charset. */
export function textOf({ head, chunks }: HeldPart, formCharset: Charset, wantsLineFeeds: boolean): string | undefined {
  const label = head.type.parameters.get('charset')
  const bytes = concat(chunks)
  const isJson = isJsonType(head.type.value)
  const charset = label ? findCharset(label) : formCharset
  if (!isJson && !charset?.name.startsWith('UTF-16')) {
    return charset?.decode(wantsLineFeeds ? withoutCarriageReturns(bytes) : bytes)
  }
  const text = isJson ? jsonText(bytes, label) : charset?.decode(bytes)
  return text && wantsLineFeeds ? withLineFeeds(text, LITERAL) : text
}

import { Field, type Raw, UNDECODABLE } from '../../sources/field.js'
import { addPair, type Pairs } from '../../sources/pairs.js'
import { LITERAL, type Syntax } from '../../sources/syntax.js'
import { concat, fromCodes } from '../bytes.js'
import { type Charset, decodeBody, findCharset } from '../charset.js'
import { CHARSET_FIELD, namedCharset } from '../forms/form-charset.js'
import { isJsonType } from '../media-type.js'
import { replay, type SharedBody } from '../shared.js'
import { boundaryOf, type MultipartLimits, MultipartParser } from './multipart.js'
import { inCharset, isFile, type PartHead, typeOf } from './part-head.js'

interface HeldPart {
  readonly head: PartHead
  readonly chunks: Uint8Array[]
}

async function heldParts(body: SharedBody, maxBytes: number, limits: MultipartLimits): Promise<HeldPart[]> {
  const parts: HeldPart[] = []
  const parser = new MultipartParser(boundaryOf(body.type), maxBytes, limits, (head) => {
    const chunks: Uint8Array[] = []
    return { write: (chunk) => chunks.push(chunk), end: () => parts.push({ head, chunks }) }
  })
  const pull = replay(body)
  for (let chunk = await pull(); chunk; chunk = await pull()) parser.write(chunk)
  parser.end()
  return parts
}

/** No charset has a longer name. */
const MAX_LABEL_BYTES = 64

function charsetOf(parts: HeldPart[]): Charset {
  const field = parts.find(({ head }) => head.name === CHARSET_FIELD && !isFile(head))
  return namedCharset(field && fromCodes(concat(field.chunks).subarray(0, MAX_LABEL_BYTES)))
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
function textOf({ head, chunks }: HeldPart, formCharset: Charset): string | undefined {
  const label = head.type.parameters.get('charset')
  if (!isJsonType(head.type.value)) return (label ? findCharset(label) : formCharset)?.decode(concat(chunks))
  try {
    return unquoted(decodeBody(concat(chunks), label, true))
  } catch {
    return undefined
  }
}

function contentOf(part: HeldPart, charset: Charset): Raw {
  const { head, chunks } = part
  if (!isFile(head)) return textOf(part, charset) ?? UNDECODABLE
  const { filename } = head
  // This is what a browser sends for a file input that was left alone.
  if (!filename && chunks.length === 0) return ''
  const type = typeOf(head)
  const file = new File(chunks as Uint8Array<ArrayBuffer>[], filename ?? '', { type })
  if (filename !== undefined && !isJsonType(type)) return { file }
  let text: string | undefined
  return {
    file,
    get text() {
      return (text ??= textOf(part, charset))
    },
  }
}

/** Reads a multipart body into memory. Names and text are decoded last, because `_charset_` can be any part. */
export async function multipartFields(body: SharedBody, maxBytes: number, limits: MultipartLimits): Promise<Pairs> {
  const parts = await heldParts(body, maxBytes, limits)
  const charset = charsetOf(parts)
  const syntax: Syntax = charset.name === LITERAL.encoding ? LITERAL : { ...LITERAL, encoding: charset.name }
  const root = new Field(syntax)
  for (const part of parts) {
    const head = inCharset(part.head, charset)
    addPair(root, head.name, contentOf({ head, chunks: part.chunks }, charset))
  }
  return { root, count: parts.length }
}

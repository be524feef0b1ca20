import { Field, type Raw, UNDECODABLE } from '../../sources/field.js'
import { addPair, type Pairs } from '../../sources/pairs.js'
import { LITERAL } from '../../sources/syntax.js'
import { concat, fromCodes } from '../bytes.js'
import type { Charset } from '../charset.js'
import { CHARSET_FIELD, namedCharset } from '../forms/form-charset.js'
import { isJsonType } from '../media-type.js'
import { replay, type SharedBody } from '../shared.js'
import { boundaryOf, type MultipartLimits, MultipartParser } from './multipart.js'
import { inCharset, isFile, typeOf } from './part-head.js'
import { type HeldPart, textOf } from './part-text.js'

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

function contentOf(part: HeldPart, charset: Charset, hasLineFeeds: boolean): Raw {
  const { head, chunks } = part
  if (!isFile(head)) return textOf(part, charset, hasLineFeeds) ?? UNDECODABLE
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
      return (text ??= textOf(part, charset, hasLineFeeds))
    },
  }
}

/** Reads a multipart body into memory. Names and text are decoded last, because `_charset_` can be any part. */
export async function multipartFields(
  body: SharedBody,
  maxBytes: number,
  limits: MultipartLimits & { readonly maxDepth: number },
  hasLineFeeds: boolean,
): Promise<Pairs> {
  const parts = await heldParts(body, maxBytes, limits)
  const charset = charsetOf(parts)
  const root = new Field({ ...LITERAL, encoding: charset.name, hasLineFeeds })
  for (const part of parts) {
    const head = inCharset(part.head, charset)
    addPair(root, head.name, contentOf({ head, chunks: part.chunks }, charset, hasLineFeeds), limits.maxDepth)
  }
  return { root, count: parts.length }
}

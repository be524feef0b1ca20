import { Field, type Raw, UNDECODABLE } from '../sources/field.js'
import { addPair, type Pairs, scanPairs } from '../sources/pairs.js'
import { LITERAL, plusToSpace, type Syntax, URLENCODED } from '../sources/syntax.js'
import { concat, toByteString, unescapeBytes } from './bytes.js'
import { type Charset, decodeBody, findCharset, requireCharset, UTF_8 } from './charset.js'
import { isJsonType } from './media-type.js'
import { boundaryOf, type MultipartLimits, MultipartParser } from './multipart.js'
import { type PartHead, typeOf } from './part-head.js'
import type { SharedBody } from './shared.js'

/** Escapes what is not ASCII, so that bad bytes fail only the field that holds them. */
function escaped(bytes: Uint8Array): string {
  return toByteString(bytes).replace(/[\x80-\xff]/g, (character) => `%${character.charCodeAt(0).toString(16)}`)
}

function syntaxOf({ name, decode }: Charset): Syntax {
  return { ...URLENCODED, encoding: name, decode: (raw) => decode(unescapeBytes(plusToSpace(raw))) }
}

export async function urlencodedFields(body: SharedBody, maxBytes: number, maxItems: number): Promise<Pairs> {
  const label = body.type.parameters.get('charset')
  const charset = requireCharset(label)
  await body.each(maxBytes)
  const { bytes } = body
  if (charset.name.startsWith('UTF-16')) return scanPairs(decodeBody(bytes, label, false), 0, '&', URLENCODED, maxItems)
  if (charset.name === UTF_8.name) return scanPairs(UTF_8.decode(bytes) ?? escaped(bytes), 0, '&', URLENCODED, maxItems)
  return scanPairs(escaped(bytes), 0, '&', syntaxOf(charset), maxItems)
}

function contentOf(head: PartHead, chunks: Uint8Array[]): Raw {
  const { filename } = head
  const type = typeOf(head)
  const text = (): string | undefined => findCharset(head.type.parameters.get('charset'))?.decode(concat(chunks))
  if (filename === undefined && type !== 'application/octet-stream') return text() ?? UNDECODABLE
  // This is what a browser sends for a file input that was left alone.
  if (!filename && chunks.length === 0) return ''
  const file = new File(chunks as Uint8Array<ArrayBuffer>[], filename ?? '', { type })
  if (filename !== undefined && !isJsonType(type)) return { file }
  return {
    file,
    get text() {
      return text()
    },
  }
}

export async function multipartFields(body: SharedBody, maxBytes: number, limits: MultipartLimits): Promise<Pairs> {
  const root = new Field(LITERAL)
  let count = 0
  const parser = new MultipartParser(boundaryOf(body.type), limits, (head) => {
    const chunks: Uint8Array[] = []
    count++
    return { write: (chunk) => chunks.push(chunk), end: () => addPair(root, head.name, contentOf(head, chunks)) }
  })
  await body.each(maxBytes, (chunk) => parser.write(chunk))
  parser.end()
  return { root, count }
}

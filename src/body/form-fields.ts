import { Field, type Raw, UNDECODABLE } from '../sources/field.js'
import { addPair, type Pairs, scanPairs } from '../sources/pairs.js'
import { LITERAL, plusToSpace, type Syntax, URLENCODED } from '../sources/syntax.js'
import { concat, escapeBytes, unescapeBytes } from './bytes.js'
import { type Charset, decodeBody, findCharset, requireCharset, UTF_8 } from './charset.js'
import { isJsonType } from './media-type.js'
import { boundaryOf, type MultipartLimits, MultipartParser } from './multipart.js'
import { isFile, type PartHead, typeOf } from './part-head.js'
import type { SharedBody } from './shared.js'

function syntaxOf({ name, decode }: Charset): Syntax {
  return { ...URLENCODED, encoding: name, decode: (raw) => decode(unescapeBytes(plusToSpace(raw))) }
}

export async function urlencodedFields(body: SharedBody, maxBytes: number, maxItems: number): Promise<Pairs> {
  const label = body.type.parameters.get('charset')
  const charset = requireCharset(label)
  const bytes = await body.whole(maxBytes)
  if (charset.name.startsWith('UTF-16')) return scanPairs(decodeBody(bytes, label, false), 0, '&', URLENCODED, maxItems)
  // Bytes become escapes, so that bad ones fail only the field that holds them.
  if (charset.name === UTF_8.name)
    return scanPairs(UTF_8.decode(bytes) ?? escapeBytes(bytes), 0, '&', URLENCODED, maxItems)
  return scanPairs(escapeBytes(bytes), 0, '&', syntaxOf(charset), maxItems)
}

/** A JSON file may have been saved with a byte-order mark, which in a typed field would be data. */
function textOf({ type }: PartHead, chunks: Uint8Array[]): string | undefined {
  const label = type.parameters.get('charset')
  if (!isJsonType(type.value)) return findCharset(label)?.decode(concat(chunks))
  try {
    return decodeBody(concat(chunks), label, true)
  } catch {
    return undefined
  }
}

function contentOf(head: PartHead, chunks: Uint8Array[]): Raw {
  if (!isFile(head)) return textOf(head, chunks) ?? UNDECODABLE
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
      return (text ??= textOf(head, chunks))
    },
  }
}

export async function multipartFields(body: SharedBody, maxBytes: number, limits: MultipartLimits): Promise<Pairs> {
  const root = new Field(LITERAL)
  let count = 0
  const parser = new MultipartParser(boundaryOf(body.type), maxBytes, limits, (head) => {
    const chunks: Uint8Array[] = []
    count++
    return { write: (chunk) => chunks.push(chunk), end: () => addPair(root, head.name, contentOf(head, chunks)) }
  })
  const pull = body.replay()
  for (let chunk = await pull(); chunk; chunk = await pull()) parser.write(chunk)
  parser.end()
  return { root, count }
}

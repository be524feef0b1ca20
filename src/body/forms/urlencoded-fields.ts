import { type Pairs, scanPairs } from '../../sources/pairs.js'
import { plusToSpace, type Syntax, URLENCODED } from '../../sources/syntax.js'
import { escapeBytes, unescapeBytes } from '../bytes.js'
import { type Charset, decodeBody, markedEncoding, requireCharset, UTF_8 } from '../charset.js'
import type { SharedBody } from '../shared.js'
import { charsetLabel, namedCharset } from './form-charset.js'

/** A form's text in a charset, and the syntax of its escapes. */
function textIn(bytes: Uint8Array, { name, decode }: Charset): [string, Syntax] {
  if (name.startsWith('UTF-16')) return [decodeBody(bytes, name, false), URLENCODED]
  // Raw bytes are turned into escapes, so that bad ones fail only the field that holds them.
  if (name === UTF_8.name) return [decode(bytes) ?? escapeBytes(bytes), URLENCODED]
  return [
    escapeBytes(bytes),
    { ...URLENCODED, encoding: name, decode: (raw) => decode(unescapeBytes(plusToSpace(raw))) },
  ]
}

/** Reads a urlencoded body, in the charset that a byte-order mark, `Content-Type` or its `_charset_` field names. */
export async function urlencodedFields(
  body: SharedBody,
  maxBytes: number,
  maxItems: number,
  maxDepth: number,
): Promise<Pairs> {
  function scan(bytes: Uint8Array, charset: Charset): Pairs {
    const [text, syntax] = textIn(bytes, charset)
    return scanPairs(text, 0, '&', syntax, maxItems, maxDepth)
  }
  const label = body.type.parameters.get('charset')
  const bytes = await body.whole(maxBytes)
  // A form that was saved to a file may start with a mark, which must not become part of its first name.
  const marked = markedEncoding(bytes, false)
  if (marked) return scan(marked === 'utf-8' ? bytes.subarray(3) : bytes, requireCharset(marked))
  const declared = requireCharset(label)
  const pairs = scan(bytes, declared)
  const named = label ? declared : namedCharset(charsetLabel(pairs.root))
  return named.name === declared.name ? pairs : scan(bytes, named)
}

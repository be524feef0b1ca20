// The ways in which clients write the name of a part or of its file.

import { unescapeBytes } from '../bytes.js'
import { findCharset } from '../charset.js'
import { malformed } from '../fault.js'
import type { MediaType } from '../media-type.js'

/** HTML forms escape these three characters in names, and nothing else. */
const unescapeName = (name: string): string => name.replace(/%(22|0D|0A)/g, decodeURIComponent)

/** Reads `charset'language'escaped`, the form of RFC 8187. */
function extendedName(value: string | undefined): string | undefined {
  const [, label, escaped] = /^([^']*)'[^']*'([ -~]*)$/.exec(value ?? '') ?? []
  return escaped === undefined ? undefined : findCharset(label)?.decode(unescapeBytes(escaped))
}

/** One or more words of RFC 2047 in one charset, such as `=?utf-8?B?0L8=?=`. .NET writes a name past ASCII in this way. */
const WORDS = /=\?([\w-]+)(?:\*[\w-]+)?\?[bq]\?[!->@-~]*\?=(?:\s*=\?\1\?[bq]\?[!->@-~]*\?=)*/i

/** The bytes of one word as text with `%XX` escapes. */
function escapedWord(encoding: string, text: string): string {
  const bytes = /b/i.test(encoding) ? atob(text) : text.replaceAll('_', ' ')
  const escaped = bytes.replaceAll('%', '%25')
  return /b/i.test(encoding) ? escaped : escaped.replaceAll('=', '%')
}

/** Text that only looks like such words stays as it is. */
function decodeWords(words: string, label: string): string {
  try {
    const each = [...words.matchAll(/=\?[^?]+\?(.)\?([^?]*)\?=/g)]
    const escaped = each.map(([, encoding = '', text = '']) => escapedWord(encoding, text)).join('')
    return findCharset(label)?.decode(unescapeBytes(escaped)) ?? words
  } catch {
    return words
  }
}

/** The parameter `name` or `filename`. Its starred form wins, where that can be read. */
export function nameIn({ parameters }: MediaType, key: string, field?: string): string | undefined {
  const extended = extendedName(parameters.get(`${key}*`))
  if (extended !== undefined) return extended
  const plain = parameters.get(key)
  if (plain === undefined && parameters.has(`${key}*`)) throw malformed(`Expected ${key}* as UTF-8''text.`, field)
  return plain && unescapeName(plain).replace(WORDS, decodeWords)
}

export function withoutDirectory(path: string | undefined): string | undefined {
  const name = path?.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
  return name === '.' || name === '..' ? '' : name
}

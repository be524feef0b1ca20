// Names and descriptions come from schemas, which may come from anywhere. They enter the file through this one alone.

import type { Words } from '../model/type.js'

/** Characters that end a line, cannot be seen, turn the text's direction, or have no UTF-8. */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

export const quoted = (text: string): string =>
  `'${text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n').replace(UNSAFE, unicodeEscape)}'`

export function literal(value: unknown): string {
  if (typeof value === 'string') return quoted(value)
  return typeof value === 'bigint' ? `${value}n` : `${value}`
}

export const propertyName = (key: string): string => (/^([a-z_$][\w$]*|0|[1-9]\d{0,8})$/i.test(key) ? key : quoted(key))

/** A name in Pascal case, which no keyword is. */
export function identifier(text: string): string {
  const words = text.match(/[\p{ID_Continue}$]+/gu) ?? []
  const name = words.map((word) => word.replace(/^./, (first) => first.toUpperCase())).join('')
  return /^[\p{ID_Start}_$]/u.test(name) ? name : `Schema${name}`
}

/** A doc comment with the line break after it, or nothing. The compiler would obey a tag such as `@internal`. */
export function docComment({ description = '', deprecated }: Words = {}): string {
  const text = description
    .trim()
    .replaceAll('*/', '*\\/')
    .replace(/(?<![a-z\d])@/gi, '\\@')
  const lines = text
    ? text.split(/\r\n?|\n/).map((line) => line.replaceAll('\t', '  ').replace(UNSAFE, unicodeEscape))
    : []
  if (deprecated) lines.push('@deprecated')
  if (lines.length < 2) return lines.map((line) => `/** ${line} */\n`).join('')
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`
}

export const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ')

/** How long a part may be and still stand on one line, before it is indented. */
const WIDTH = 80

export const isShort = (text: string): boolean => text.length <= WIDTH && !text.includes('\n')

/** Members in braces, each on a line of its own. */
export const stacked = (members: readonly string[], end = ''): string =>
  members.length ? `{\n${members.map((member) => `${indented(member)}${end}\n`).join('')}}` : '{}'

/** The same, but on one line if they fit. */
export function braced(members: readonly string[], separator: ',' | ';'): string {
  const line = `{ ${members.join(`${separator} `)} }`
  return members.length && isShort(line) ? line : stacked(members, separator === ',' ? ',' : '')
}

export function bracketed(items: readonly string[]): string {
  const line = `[${items.join(', ')}]`
  return isShort(line) || items.length === 1 ? line : `[\n${items.map((item) => `${indented(item)},\n`).join('')}]`
}

// Sets of texts, as the sources of regular expressions with no flags.

import { unicodeEscape } from '../print/text.js'

export type Pattern = string

export const EVERY: Pattern = '^'

/** Matches this text wherever it stands. */
export const literally = (text: string): Pattern =>
  text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replace(/[^ -~]/g, unicodeEscape)

export const inAnyCase = (text: string): Pattern =>
  [...text]
    .map((each) => {
      const cases = [...new Set([each, each.toLowerCase(), each.toUpperCase()])].map(literally)
      return cases.length === 1 ? cases[0] : /^\w$/.test(each) ? `[${cases.join('')}]` : `(?:${cases.join('|')})`
    })
    .join('')

/** Matches a text that is, as a whole, one of these. */
export const oneOf = (patterns: readonly Pattern[]): Pattern => `^(?:${patterns.join('|')})$`

/** Matches a text that is, as a whole, none of these. */
export const noneOf = (patterns: readonly Pattern[]): Pattern => `^(?!(?:${patterns.join('|')})$)`

/** Matches what any of the patterns does. With none, there is nothing to test. */
export function anyOf(patterns: readonly Pattern[]): RegExp | undefined {
  return patterns.length ? new RegExp(patterns.includes(EVERY) ? EVERY : [...new Set(patterns)].join('|')) : undefined
}

/** At least the texts that the server reads as each kind of scalar. */
export const READ_AS = {
  number: '^\\s*[+-]?\\.?\\d[\\d.]*(?:[eE][+-]?\\d+)?\\s*$',
  bigint: '^\\s*[+-]?\\d+\\s*$',
  boolean: `^\\s*(?:[01]|${['true', 'false', 'yes', 'no', 'on', 'off'].map(inAnyCase).join('|')})\\s*$`,
  date: '^[\\s"]*(?:\\d{4}-\\d\\d-\\d\\d|[A-Z][a-z]+,? .*\\d\\d:\\d\\d:\\d\\d)',
} as const

import { MAX_NUMBER_LENGTH } from '../../../limits.js'
import { mismatch, type Refusal } from '../refusal.js'

const DECIMAL = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i
const WHOLE = /^\s*[+-]?\d+\s*$/

export const INEXACT = 'Expected a number between -9007199254740991 and 9007199254740991.'

/** The number that up to 15 digits spell, or else -1. Adding them up is cheaper than matching and converting. */
export function fromDigits(text: string): number {
  const { length } = text
  if (length === 0 || length > 15) return -1
  let sum = 0
  for (let at = 0; at < length; at++) {
    const digit = text.charCodeAt(at) - 48
    if (digit < 0 || digit > 9) return -1
    sum = sum * 10 + digit
  }
  return sum
}

export function parseNumber(text: string): number | Refusal {
  if (text.length > MAX_NUMBER_LENGTH || !DECIMAL.test(text)) return mismatch()
  const number = Number(text)
  return Math.abs(number) > Number.MAX_SAFE_INTEGER ? mismatch(INEXACT) : number
}

export function parseBigint(text: string): bigint | Refusal {
  if (!WHOLE.test(text)) return mismatch()
  return text.length > MAX_NUMBER_LENGTH ? mismatch(`Expected at most ${MAX_NUMBER_LENGTH} digits.`) : BigInt(text)
}

export function parseBoolean(text: string): boolean | Refusal {
  const word = text.trim()
  if (/^(?:true|1|yes|on)$/i.test(word)) return true
  if (/^(?:false|0|no|off)$/i.test(word)) return false
  return mismatch()
}

const PARSERS: Record<string, (text: string) => unknown> = {
  number: parseNumber,
  bigint: parseBigint,
  boolean: parseBoolean,
}

/** Reads a member of a picklist, enum or literal: exactly, else in any letter case if one alone matches. */
export function memberParser(members: readonly unknown[], rivals: readonly unknown[] = []): (text: string) => unknown {
  const exact = new Set(members)
  const folded = new Map<string, string | undefined>()
  const parsers = new Set<(text: string) => unknown>()
  for (const member of new Set([...members, ...rivals])) {
    const parse = PARSERS[typeof member]
    if (parse) parsers.add(parse)
    if (typeof member !== 'string') continue
    const lower = member.toLowerCase()
    folded.set(lower, folded.has(lower) ? undefined : member)
  }
  return (text) => {
    // A longer text is no number, and costly to put in lower case.
    if (exact.has(text) || text.length > MAX_NUMBER_LENGTH) return text
    for (const parse of parsers) {
      const value = parse(text)
      if (exact.has(value)) return value
    }
    const match = folded.get(text.toLowerCase())
    return match !== undefined && exact.has(match) ? match : text
  }
}

import type { Shape } from '../../../schema/shape.js'
import { Field } from '../../../sources/field.js'
import type { Rules } from '../options.js'
import { mismatch, Refusal } from '../refusal.js'
import { dateParser } from './dates.js'
import { INEXACT, memberParser, parseBigint, parseBoolean, parseNumber } from './primitives.js'
import { soleValue, typedText } from './values.js'

const NO_FILE = 'Expected a file, which needs multipart/form-data and a filename.'

/** How a scalar is read from text and, where JSON lacks its type, from JSON. */
type Parsers = [fromText: (text: string) => unknown, fromJson?: (value: unknown) => unknown]

/**
 * `JSON.parse` has already rounded a long id, or overflowed. From 1e21 on JSON writers use an
 * exponent, so such a number is a measure and not an id.
 */
function checkExact(value: unknown): unknown {
  if (typeof value !== 'number') return value
  const size = Math.abs(value)
  return size > Number.MAX_SAFE_INTEGER && (size < 1e21 || !Number.isFinite(size)) ? mismatch(INEXACT) : value
}

function bigintFromJson(value: unknown): unknown {
  if (typeof value === 'number') return mismatch('Expected a whole number, written as a string.')
  return typeof value === 'string' ? parseBigint(value) : value
}

export function parsersOf(shape: Shape, rules: Rules): Parsers {
  switch (shape.kind) {
    case 'choice': {
      const parse = memberParser(shape.choices, shape.rivals)
      return shape.choices.every((each) => typeof each === 'bigint') ? [parse, bigintFromJson] : [parse]
    }
    case 'number':
      return [parseNumber, checkExact]
    case 'bigint':
      return [parseBigint, bigintFromJson]
    case 'boolean':
      return [parseBoolean]
    case 'date': {
      const parse = dateParser(rules)
      // Routers such as TanStack's write each value of a query as JSON.
      const fromText = (text: string): unknown =>
        parse(text[0] === '"' && text.endsWith('"') ? text.slice(1, -1) : text)
      return [fromText, (value) => (typeof value === 'string' || typeof value === 'number' ? parse(value) : value)]
    }
    default:
      return [(text) => text]
  }
}

export function scalarDecoder(shape: Shape, rules: Rules): (input: unknown) => unknown {
  const [fromText, fromJson] = parsersOf(shape, rules)
  const { flag } = shape
  return (input) => {
    if (!(input instanceof Field)) return fromJson ? fromJson(input) : input
    const raw = soleValue(input, shape, rules)
    if (raw === null && flag) return true
    const text = typedText(raw, input, rules)
    return typeof text === 'string' ? fromText(text) : text
  }
}

export function fileDecoder(shape: Shape, rules: Rules): (input: unknown) => unknown {
  return (input) => {
    if (!(input instanceof Field)) return input
    const raw = soleValue(input, shape, rules)
    return raw instanceof Refusal ? raw : (typeof raw === 'object' && raw?.file) || mismatch(NO_FILE)
  }
}

/** Whether a decoded value is of a scalar's type. */
export function typeTest(shape: Shape): (value: unknown) => boolean {
  const { kind } = shape
  if (kind === 'choice') return (value) => shape.choices.includes(value)
  if (kind === 'date') return (value) => value instanceof Date
  if (kind === 'file') return (value) => value instanceof Blob
  if (kind === 'string') return (value) => typeof value === 'string'
  if (kind === 'number') return (value) => typeof value === 'number'
  return (value) => kind === 'any' || (typeof value === kind && kind !== 'object')
}

// zod's checks as the steps of an outline.

import { type $ZodType, regexes, safeParse } from 'zod/v4/core'
import {
  change,
  check,
  escaped,
  holding,
  type PipeStep,
  type Requirements,
} from '../../../../src/schema/outline/steps.js'
import type { Check, CheckDef, Node } from '../nodes/node.js'

/** The formats that JSON Schema calls by another name, and those that are no format to it. */
const FORMATS: Readonly<Record<string, string | undefined>> = {
  guid: 'uuid',
  url: 'uri',
  datetime: 'date-time',
  ...{ time: '', regex: '', includes: '', lowercase: '', uppercase: '' },
}

const RANGES: Readonly<Record<string, Requirements | undefined>> = {
  int32: { minimum: -(2 ** 31), maximum: 2 ** 31 - 1 },
  uint32: { minimum: 0, maximum: 2 ** 32 - 1 },
  float32: { minimum: -3.4028234663852886e38, maximum: 3.4028234663852886e38 },
}

function ofFormat(def: CheckDef & { readonly position?: number; readonly precision?: number }): Requirements {
  const { format = '', prefix, suffix, includes, pattern } = def
  if (prefix !== undefined) return holding(prefix, 'start')
  if (suffix !== undefined) return holding(suffix, 'end')
  if (includes !== undefined && !def.position) return holding(includes, 'anywhere')
  if (format === 'base64' || format === 'base64url')
    return { format, contentEncoding: format, pattern: regexes[format] }
  // `date-time` requires seconds and an offset.
  if (def.local || def.precision === -1) return { pattern }
  return { format: (FORMATS[format] ?? format) || undefined, pattern }
}

/** `z.stringbool()` lists its words when it refuses one. */
export function wordsOfStringbool(node: Node): PipeStep {
  const parse = (text: string) => safeParse(node as unknown as $ZodType, text)
  const { values = [] } = (parse('\0').error?.issues[0] ?? {}) as { values?: string[] }
  if (values.length === 0) return check()
  if (!values.every((word) => parse(word.toUpperCase()).success)) return check({ enum: values })
  const eitherCase = (word: string): string =>
    escaped(word).replace(/\p{Ll}/gu, (letter) => `[${letter}${letter.toUpperCase()}]`)
  return check({ pattern: { source: `^(?:${values.map(eitherCase).join('|')})$`, flags: '' } })
}

function requirementsOf(def: CheckDef): Requirements {
  const { value, minimum, maximum, length, size, format = '' } = def
  switch (def.check) {
    case 'greater_than':
      return def.inclusive ? { minimum: value } : { exclusiveMinimum: value }
    case 'less_than':
      return def.inclusive ? { maximum: value } : { exclusiveMaximum: value }
    case 'multiple_of':
      return { multipleOf: value }
    case 'min_length':
    case 'max_length':
    case 'length_equals':
      return { minLength: minimum ?? length, maxLength: maximum ?? length }
    case 'min_size':
    case 'max_size':
    case 'size_equals':
      return { minSize: minimum ?? size, maxSize: maximum ?? size }
    case 'mime_type':
      return { mediaTypes: def.mime }
    case 'number_format':
      return { integer: format.includes('int'), ...RANGES[format] }
    case 'string_format':
      return ofFormat(def)
    default:
      return {}
  }
}

/** The step of one check on a schema of `type`. */
export function stepOf({ _zod: { def } }: Check, type: string): PipeStep {
  // zod does not say what it overwrites a value with. For a string, that is nearly always a tidier string.
  if (def.check === 'overwrite') return change(type === 'string' ? 'tidied' : 'unknown')
  return check(requirementsOf(def))
}

// zod's checks as the steps of an outline.

import { change, check, holding, type PipeStep, type Requirements } from '../../../../src/schema/outline/steps.js'
import type { Check, CheckDef } from '../nodes/node.js'

/** The formats that JSON Schema has a word for. Any other is written as its pattern. */
const FORMATS: Readonly<Record<string, Requirements | undefined>> = {
  email: { format: 'email' },
  uuid: { format: 'uuid' },
  guid: { format: 'uuid' },
  url: { format: 'uri' },
  ipv4: { format: 'ipv4' },
  ipv6: { format: 'ipv6' },
  date: { format: 'date' },
  datetime: { format: 'date-time' },
  base64: { contentEncoding: 'base64' },
}

const RANGES: Readonly<Record<string, Requirements | undefined>> = {
  int32: { minimum: -(2 ** 31), maximum: 2 ** 31 - 1 },
  uint32: { minimum: 0, maximum: 2 ** 32 - 1 },
}

function ofFormat({ format = '', prefix, suffix, includes, local, pattern }: CheckDef): Requirements {
  if (prefix !== undefined) return holding(prefix, 'start')
  if (suffix !== undefined) return holding(suffix, 'end')
  if (includes !== undefined) return holding(includes, 'anywhere')
  return (local ? undefined : FORMATS[format]) ?? { pattern }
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
      return format.includes('int') ? { integer: true, ...RANGES[format] } : {}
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

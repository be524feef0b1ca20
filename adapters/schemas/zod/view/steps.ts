// zod's checks as the steps of a valibot pipe, which is how the OpenAPI document reads them.

import type { Check, CheckDef } from '../nodes/node.js'
import { formatName } from '../words/vocabulary.js'

export interface Step {
  readonly kind: string
  readonly type: string
}

const check = (type: string, requirement?: unknown): Step => ({ kind: 'validation', type, ...{ requirement } })

export const transformation = (type: string, operation?: unknown): Step => ({
  kind: 'transformation',
  type,
  ...{ operation },
})

export const metadata = (members: object): Step => ({ kind: 'metadata', type: 'metadata', ...{ metadata: members } })

export const pattern = (regex: RegExp | undefined): Step[] => (regex ? [check('regex', regex)] : [])

/** The formats that JSON Schema has a word for. Any other is written as its pattern. */
const NAMED_FORMATS = ['email', 'uuid', 'url', 'ipv4', 'ipv6', 'base64', 'iso_date', 'iso_timestamp']

const RANGES: Readonly<Record<string, readonly [number, number] | undefined>> = {
  int32: [-(2 ** 31), 2 ** 31 - 1],
  uint32: [0, 2 ** 32 - 1],
}

function formatSteps(def: CheckDef): Step[] {
  const type = formatName(def.format)
  const part = def.prefix ?? def.suffix ?? def.includes
  if (part !== undefined) return [check(type, part)]
  return NAMED_FORMATS.includes(type) && !def.local ? [check(type)] : pattern(def.pattern)
}

function numberSteps({ format = '' }: CheckDef): Step[] {
  const range = RANGES[format]
  const bounds = range ? [check('min_value', range[0]), check('max_value', range[1])] : []
  return format.includes('int') ? [check('integer'), ...bounds] : []
}

/** The steps of one check on a schema of `type`. */
export function stepsOf({ _zod: { def } }: Check, type: string): Step[] {
  switch (def.check) {
    case 'greater_than':
      return [check(def.inclusive ? 'min_value' : 'gt_value', def.value)]
    case 'less_than':
      return [check(def.inclusive ? 'max_value' : 'lt_value', def.value)]
    case 'multiple_of':
      return [check(def.check, def.value)]
    case 'min_length':
    case 'max_length':
    case 'min_size':
    case 'max_size':
      return [check(def.check, def.minimum ?? def.maximum)]
    case 'length_equals':
      return [check('length', def.length)]
    case 'size_equals':
      return [check('size', def.size)]
    case 'mime_type':
      return [check(def.check, def.mime)]
    case 'number_format':
      return numberSteps(def)
    case 'string_format':
      return formatSteps(def)
    // zod does not say what it overwrites a value with. For a string, that is nearly always a tidier string.
    case 'overwrite':
      return [transformation(type === 'string' ? 'trim' : 'transform')]
    default:
      return [check('check')]
  }
}

// zod's issues in the vocabulary of findings, which is valibot's. So both libraries get the same messages.

import type { Finding } from '../../../../src/schema/finding.js'
import type { Issue, Node } from '../nodes/node.js'
import { rowOf } from '../nodes/types.js'

export type Gist = Pick<Finding, 'kind' | 'type' | 'expected' | 'requirement' | 'received' | 'params'>

/** The string formats whose names differ. */
const FORMATS: Readonly<Record<string, string | undefined>> = {
  guid: 'uuid',
  datetime: 'iso_timestamp',
  date: 'iso_date',
  time: 'iso_time',
  duration: 'iso_duration',
  template_literal: 'regex',
  lowercase: 'lowercase_text',
  uppercase: 'uppercase_text',
}

const MEASURES: Readonly<Record<string, string | undefined>> = {
  string: 'length',
  array: 'length',
  set: 'size',
  file: 'size',
}

export const formatName = (format = ''): string => FORMATS[format] ?? format

const written = (value: unknown): string => (typeof value === 'string' ? `"${value}"` : String(value))
const listed = (values: readonly unknown[]): string => `(${values.map(written).join(' | ')})`

export const wrongType = (type: string, expected: string | null = type): Gist => ({ kind: 'schema', type, expected })
function failed(type: string, expected: string | null = null, requirement?: unknown): Gist {
  return { kind: 'validation', type, expected, requirement }
}

export function choiceOf(values: readonly unknown[], isEnum = values.length !== 1): Gist {
  const gist = isEnum ? wrongType('picklist', listed(values)) : wrongType('literal', written(values[0]))
  return { ...gist, requirement: values }
}

function boundOf({ code, origin = '', minimum, maximum, inclusive, exact, input }: Issue): Gist {
  const [limit, closed, open] = code === 'too_small' ? [minimum, 'min', 'gt'] : [maximum, 'max', 'lt']
  const measure = MEASURES[origin] ?? 'value'
  const type = exact ? measure : `${inclusive === false ? open : closed}_${measure}`
  if (origin === 'date') return failed(type, new Date(limit as number).toJSON(), new Date(limit as number))
  const { length, size } = Object(input)
  return { ...failed(type, String(limit), limit), received: length ?? size }
}

function formatOf({ format, pattern, prefix, suffix, includes, inst }: Issue): Gist {
  const part = prefix ?? suffix ?? includes
  if (part !== undefined) return failed(formatName(format), written(part), part)
  return failed(formatName(format), pattern, inst?._zod?.def.pattern ?? (inst as Node | undefined)?._zod?.pattern)
}

function allowedBy({ values = [], expected, inst }: Issue): Gist {
  const def = inst?._zod?.def
  if (def?.check === 'mime_type') return failed('mime_type', listed(values), values)
  if (expected === 'stringbool' && values.includes('true')) return wrongType('boolean')
  return choiceOf(values, def?.type === 'enum' || values.length !== 1)
}

/** What an issue says, apart from its place and its message. */
export function gistOf(issue: Issue): Gist {
  const { code, expected = 'unknown', inst } = issue
  if (inst?._zod?.def.type === 'custom' && (inst as Node)._zod.bag?.Class) return wrongType(rowOf(inst as Node).kind)
  switch (code) {
    case 'invalid_type':
      return expected === 'int' ? failed('integer') : wrongType(expected)
    case 'invalid_value':
      return allowedBy(issue)
    case 'invalid_format':
      return formatOf(issue)
    case 'too_small':
    case 'too_big':
      return boundOf(issue)
    case 'not_multiple_of':
      return failed('multiple_of', String(issue.divisor), issue.divisor)
    case 'invalid_union':
      return wrongType(inst?._zod?.def.discriminator !== undefined && !issue.members ? 'variant' : 'union', null)
    default:
      return { ...failed('check'), params: issue.params }
  }
}

// A finding as code can read it: JSON Schema's keyword for the check, and what the schema requires. Like the
// messages, it draws on the schema alone.

import type { Issue, Problem } from '../../problems/problem.js'
import type { Finding } from '../../schema/finding.js'
import { holding } from '../../schema/outline/steps.js'
import { isChoice, isOwnCheck, measureOf } from './expectations.js'
import type { Cause } from './report.js'

type Rule = NonNullable<Issue['rule']>

type Table = Readonly<Record<string, string | undefined>>

/** The keywords whose value is the check's requirement as it stands. */
const KEYWORDS: Table = {
  min_value: 'minimum',
  max_value: 'maximum',
  gt_value: 'exclusiveMinimum',
  lt_value: 'exclusiveMaximum',
  value: 'const',
  values: 'enum',
  multiple_of: 'multipleOf',
  mime_type: 'contentMediaType',
  excludes: 'not',
}

/** The names of types and formats that differ from the library's. */
const NAMES: Table = {
  bigint: 'integer',
  safe_integer: 'integer',
  finite: 'number',
  blob: 'file',
  instance: 'file',
  set: 'array',
  tuple: 'array',
  record: 'object',
  variant: 'object',
  url: 'uri',
  timestamp: 'date-time',
}

const UNITS: Table = { entries: 'Properties', bytes: 'Bytes', words: 'Words' }

const PLACES = { starts_with: 'start', ends_with: 'end', includes: 'anywhere' } as const

function sizeRule({ type, input, received, requirement }: Finding, measure = ''): Rule {
  const value = (requirement ?? +(type === 'non_empty')) as number
  const isShort = /^(min|non)_/.test(type) || Number(received) < value
  const unit = UNITS[measure] ?? (typeof input === 'string' || input instanceof Blob ? 'Length' : 'Items')
  return { name: `${isShort ? 'min' : 'max'}${unit}`, value }
}

/** The rule of an `invalid` finding. The members of a union pool their choices. */
function ruleOf(finding: Finding): Rule {
  const { kind, type, input, expected, requirement, params, alternatives = [] } = finding
  const measure = measureOf(type)?.[1]
  const place = PLACES[type as keyof typeof PLACES]
  const all = [finding, ...alternatives]
  if (all.every(isChoice)) {
    const choices = requirement ? [...new Set(all.flatMap((each) => each.requirement))] : undefined
    const isOne = type === 'literal' && (choices?.length ?? all.length) === 1
    return isOne ? { name: 'const', value: choices?.[0] } : { name: 'enum', value: choices }
  }
  if (type === 'union' || all.some((each) => each.type !== type)) return { name: 'anyOf' }
  const keyword = type.startsWith('not_') ? 'not' : KEYWORDS[type]
  if (keyword) return { name: keyword, value: requirement }
  if (measure || type.endsWith('empty')) return sizeRule(finding, measure)
  if (place && typeof input !== 'string') return { name: 'contains', value: requirement }
  if (place || type === 'regex') {
    const pattern = place ? holding(String(requirement), place).pattern : (requirement as RegExp | undefined)
    return { name: 'pattern', value: pattern?.source }
  }
  if (type === 'strict_tuple' && expected === 'never') return { name: 'maxItems', value: finding.path?.at(-1)?.key }
  const word = type.replace(/^(?:iso|rfc|to|parse|loose|strict)_|_(?:with_rest|text)$/, '')
  const value = NAMES[word] ?? word.replaceAll('_', '-')
  const isType = kind === 'schema' || /^(?:integer|number|boolean)$/.test(value) || type === 'to_date'
  if (type === 'custom' || isOwnCheck(finding) || !(isType || typeof input === 'string')) {
    return { name: 'custom', value: params }
  }
  return { name: isType ? 'type' : 'format', value }
}

/** The client's own index of an item may leave gaps, or be no number. */
function pathOf({ place, keys, finding }: Cause): Issue['path'] {
  const steps = keys.map((key, at) => {
    const { key: own, input } = finding.path?.[at] ?? {}
    return (typeof own === 'number' || input instanceof Set) && `${+key}` === key ? +key : key
  })
  return place.name ? [place.name, ...steps] : steps
}

function addRule(issue: Issue & { readonly '~cause'?: Cause }): void {
  if (!Object.isExtensible(issue) || issue.path) return
  const { '~cause': cause, name = '' } = issue
  const path = cause ? pathOf(cause) : (`${name}`.match(/[^[\]]+/g) ?? [])
  // An issue that no schema raised is about how a body is written, or else is the user's own.
  const other = { name: issue.in === 'body' && !issue.name ? 'format' : 'custom' }
  const rule = issue.rule ?? (issue.code !== 'invalid' ? undefined : cause ? ruleOf(cause.finding) : other)
  Object.defineProperties(issue, { path: { value: path }, rule: { value: rule } })
}

/**
 * Gives each issue of a problem its `path` and `rule`. Only what hands issues to the user's code calls this, so other
 * bundles do without it.
 */
export function withRules(problem: Problem): Problem {
  for (const issue of problem.errors) addRule(issue)
  return problem
}

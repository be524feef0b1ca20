import type { Finding } from '../../schema/finding.js'

const each = (types: string, phrase: string): Record<string, string> =>
  Object.fromEntries(types.split(' ').map((type) => [type, phrase]))

const PHRASES: Record<string, string> = /* @__PURE__ */ Object.assign(
  {
    string: 'a string',
    finite: 'a finite number',
    boolean: 'true or false',
    date: 'a date as YYYY-MM-DD, or with a time as YYYY-MM-DDThh:mm:ssZ',
    null: 'null',
    never: 'no value',
    empty: 'an empty value',
    non_empty: 'a value that is not empty',
    email: 'an email address',
    digits: 'digits only',
    parse_json: 'well-formed JSON',
  },
  /* @__PURE__ */ each('number to_number', 'a number'),
  /* @__PURE__ */ each('bigint integer safe_integer', 'a whole number'),
  /* @__PURE__ */ each('file blob instance', 'a file'),
  /* @__PURE__ */ each('array set tuple loose_tuple strict_tuple tuple_with_rest', 'a list'),
  /* @__PURE__ */ each('object loose_object strict_object object_with_rest record variant', 'an object'),
)

/** Phrases that go on with what the schema requires. */
const LEADS: Record<string, string> = {
  picklist: 'one of',
  enum: 'one of',
  values: 'one of',
  not_values: 'none of',
  mime_type: 'a file of type',
  regex: 'text that matches',
  starts_with: 'text that starts with',
  ends_with: 'text that ends with',
  includes: 'a value that includes',
  excludes: 'a value without',
  multiple_of: 'a multiple of',
}

const BOUNDS: Record<string, string> = {
  min: 'at least',
  max: 'at most',
  gt: 'more than',
  lt: 'less than',
  not: 'anything but',
}

const MEASURES = ['value', 'length', 'size', 'bytes', 'entries', 'words', 'graphemes', 'code_points']
/** A check with one of these words in its name is the user's own, and has no format to name. */
const OWN_CHECK = ['check', 'item', 'raw', 'guard']
const ACRONYMS = ['uuid', 'ulid', 'url', 'iso', 'ip']

/** Takes `min_length` apart. Gives `undefined` for a check that measures nothing. */
export function measureOf(type: string): [bound: string, measure: string] | undefined {
  const cut = type.indexOf('_')
  const bound = BOUNDS[type.slice(0, cut)]
  const measure = bound ? type.slice(cut + 1) : type
  return MEASURES.includes(measure) ? [bound ?? 'exactly', measure] : undefined
}

function unitOf(measure: string, { input, requirement }: Finding): string {
  if (measure === 'value') return ''
  let unit = measure.replace('_', ' ')
  if (measure === 'length') unit = typeof input === 'string' ? 'characters' : 'items'
  if (measure === 'size') unit = input instanceof Blob ? 'bytes' : 'items'
  return ` ${requirement === 1 ? unit.replace(/ies$/, 'y').replace(/s$/, '') : unit}`
}

/** What the schema requires, less operators and parentheses. */
function requiredBy({ requirement, expected }: Finding): string {
  if (typeof requirement === 'number') return `${requirement}`
  return (expected ?? '').replace(/^[!%<>=]*\(?|\)$/g, '').replaceAll(' | ', ', ')
}

export const isChoice = ({ type }: Finding): boolean => type === 'literal' || type === 'picklist' || type === 'enum'

export const isOwnCheck = ({ type }: Finding): boolean => type.split('_').some((word) => OWN_CHECK.includes(word))

/** Whether the finding is about how a text is written, and not about its size or a check of the user's own. */
export function isAboutFormat(finding: Finding): boolean {
  if (typeof finding.input !== 'string') return false
  return isChoice(finding) || (finding.kind !== 'schema' && !measureOf(finding.type) && !isOwnCheck(finding))
}

/** What a schema wanted, in words. It draws on the schema alone and never on the input's content. */
export function expectation(finding: Finding): string {
  const { kind, type, expected, issues } = finding
  if (type === 'literal') return expected ?? ''
  if (type === 'variant' && expected !== 'Object') return `one of ${requiredBy(finding)}`
  if (type === 'strict_tuple' && expected === 'never') return 'fewer items'
  if (type === 'union' && issues?.every(({ path }) => !path)) return pooledExpectation(issues)
  const phrase = PHRASES[type] ?? (LEADS[type] && `${LEADS[type]} ${requiredBy(finding)}`)
  if (phrase) return phrase
  const [bound, measure] = measureOf(type) ?? []
  if (measure) return `${bound} ${requiredBy(finding)}${unitOf(measure, finding)}`
  if (kind === 'schema' || isOwnCheck(finding)) return 'a valid value'
  const words = type.split('_').filter((word, at) => at > 0 || (word !== 'to' && word !== 'parse'))
  return `a valid ${words.map((word) => (ACRONYMS.includes(word) ? word.toUpperCase() : word)).join(' ')}`
}

/** What any member of a union would have taken, with the choices of them all in one list. */
export function pooledExpectation(findings: Finding[]): string {
  const phrases = findings.some((finding) => isChoice(finding) && finding.type !== 'literal')
    ? [
        `one of ${findings.filter(isChoice).map(requiredBy).join(', ')}`,
        ...findings.filter((finding) => !isChoice(finding)).map(expectation),
      ]
    : findings.map(expectation)
  return [...new Set(phrases)].join(' or ')
}

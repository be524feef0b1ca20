import { MAX_NAME_LENGTH } from '../../limits.js'
import { clip } from '../../problems/clip.js'
import { distinct } from '../../problems/failure.js'
import type { Issue } from '../../problems/problem.js'
import type { Finding, PathStep } from '../../schema/finding.js'
import { Field } from '../../sources/field.js'
import { ListedSet } from '../wire/lists/decoder.js'
import { nearMissHint } from '../wire/objects/entries.js'
import { childFinder } from '../wire/objects/names.js'
import { expectation, isAboutFormat, pooledExpectation } from './expectations.js'
import { unfolded } from './nearest-member.js'

/** Where an extractor's issues are said to be. */
export interface Place {
  readonly in: Issue['in']
  /** The parameter's name. A bean or a whole body has none. */
  readonly name: string | undefined
  readonly isJson: boolean
}

/** What an issue's `path` and `rule` are made from, if any code asks for them. */
export interface Cause {
  readonly place: Place
  /** One for each step of the finding's path, as the client wrote it. */
  readonly keys: readonly string[]
  readonly finding: Finding
}

/** The keys of a finding's path as the client wrote them, and the fields that lie along it. */
function follow(path: readonly PathStep[], root: unknown): [keys: string[], fields: Field[]] {
  // Headers have neither indexes nor escapes.
  let field = root instanceof Field && !root.syntax.joinsRepeats ? root : undefined
  const fields = field ? [field] : []
  const keys = path.map(({ key, input, value }) => {
    if (input instanceof ListedSet) key = input.items.indexOf(value)
    if (value instanceof Field) field = value
    else field &&= typeof key === 'number' ? field.gathered?.[key] : childFinder(String(key))(field)
    if (field) fields.push(field)
    return clip((typeof key === 'number' && field?.name) || String(key))
  })
  return [keys, fields]
}

function nounOf(place: Place, name: string): string {
  if (place.in === 'body') return name ? 'field' : 'body'
  return place.in === 'header' || place.in === 'cookie' ? place.in : 'parameter'
}

const isAbsent = ({ origin, input, key, value }: PathStep): boolean =>
  value === undefined && (origin === 'key' || (Array.isArray(input) && (key as number) >= input.length))

function codeOf({ refusal, kind, path, expected }: Finding): Issue['code'] {
  const step = path?.at(-1)
  if (refusal || kind !== 'schema' || !step) return refusal?.code ?? 'invalid'
  return isAbsent(step) ? 'missing' : step.origin === 'key' && expected === 'never' ? 'unknown' : 'invalid'
}

function hintOf({ refusal, path }: Finding): string {
  if (refusal) return refusal.hint?.() ?? ''
  const step = path?.at(-1)
  return step && isAbsent(step) ? nearMissHint(String(step.key), Object.keys(step.input ?? {})) : ''
}

const hasLostPlus = ({ values, syntax }: Field): boolean =>
  values.some((raw) => typeof raw === 'string' && raw.includes('+')) && syntax.decode('+') === ' '

/** A piece of a list is decoded already, so there the `+` shows in the field above it. */
function plusHint(findings: Finding[], fields: Field[]): string {
  const format = fields.some(hasLostPlus) && findings.find(isAboutFormat)
  const isLost = format && (hasLostPlus(fields.at(-1) as Field) || String(format.input).includes(' '))
  return isLost ? ' A "+" arrives as a space, so send it as %2B.' : ''
}

function detailOf(finding: Finding, code: Issue['code'], noun: string, fields: Field[]): string {
  const { refusal, message, alternatives } = finding
  if (refusal?.isFirm) return refusal.detail
  if (message) return message
  if (code === 'missing') return `This ${noun} is required.${hintOf(finding)}`
  if (code === 'unknown') return `This ${noun} is not known.${hintOf(finding)}`
  if (code === 'empty') return `This ${noun} must not be empty.`
  const all = [finding, ...(alternatives ?? [])]
  // A member that got as far as a reason of its own is the one that the client meant.
  const reason = all.find((each) => each.refusal?.detail)?.refusal?.detail
  return reason ?? `Expected ${alternatives ? pooledExpectation(all) : expectation(finding)}.${plusHint(all, fields)}`
}

function toIssue(finding: Finding, place: Place, input: unknown): Issue {
  const [keys, fields] = follow(finding.path ?? [], input)
  let name = place.name
  for (const key of keys) name = name === undefined ? key : `${name}[${key}]`
  name = clip(name ?? '', MAX_NAME_LENGTH)
  const code = codeOf(finding)
  const issue = { in: place.in, name, code, detail: detailOf(finding, code, nounOf(place, name), fields) }
  if (place.isJson) {
    const steps = keys.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`)
    Object.assign(issue, { pointer: clip(steps.join(''), MAX_NAME_LENGTH) })
  }
  const cause: Cause = { place, keys, finding }
  return Object.defineProperty(issue, '~cause', { value: cause })
}

/** Puts what a schema found in `input` into words, as a problem's issues. */
export function report(findings: Finding[], place: Place, input?: unknown): Issue[] {
  return distinct(unfolded(findings).map((finding) => toIssue(finding, place, input)))
}

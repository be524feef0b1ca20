import { remember } from '../../../../src/decoding/memo.js'
import { ListedSet } from '../../../../src/decoding/wire/lists/decoder.js'
import { unknownKey } from '../../../../src/decoding/wire/objects/decoder.js'
import { Refusal } from '../../../../src/decoding/wire/refusal.js'
import { explain } from '../../../../src/decoding/words/nearest-member.js'
import { MAX_ISSUES } from '../../../../src/limits.js'
import type { Finding, Judgement, PathStep } from '../../../../src/schema/finding.js'
import type { Def, Issue, Payload, Trail } from '../nodes/node.js'
import { requiredKeysOf } from '../nodes/questions.js'
import { messageOf } from './messages.js'
import { choiceOf, type Gist, gistOf, wrongType } from './vocabulary.js'

/** The steps along an issue's keys. zod gives no key to the item of a set, but the trail has a step for it. */
function stepsOf(keys: readonly PropertyKey[], trail: Trail | undefined): PathStep[] {
  const [steps, rest] = [[] as PathStep[], [...keys]]
  for (let each = trail; each; each = each.below) {
    const { input, value } = each
    const key =
      input instanceof ListedSet ? input.items.indexOf(value) : input instanceof Set ? undefined : rest.shift()
    steps.push({ origin: 'value', input, key, value: value ?? null })
  }
  return [...steps, ...rest.map((key): PathStep => ({ origin: 'value', input: undefined, key, value: null }))]
}

const failures = /* @__PURE__ */ new WeakMap<object, Judgement[]>()

/** Why each member of a union failed. zod has already asked the user's code for their messages. */
function failuresOf({ members = [], errors = [] }: Issue): Judgement[] {
  return remember(failures, members, () =>
    members.map((member, at) => failureOf(member, (_, index) => errors[at]?.[index]?.message ?? '')),
  )
}

/** The tags of a discriminated union, each as the failure of its option. */
function wrongTags({ options, discriminator = '' }: Def, input: unknown, refusal: Refusal | undefined): Judgement[] {
  return options.map(({ _zod }) => {
    const tags = [...(_zod.propValues?.[discriminator] ?? [])].filter((tag) => tag !== undefined)
    return { value: input, issues: [{ ...choiceOf(tags), input, message: '', refusal }] }
  })
}

/** One issue can be several findings, and can stand deeper than zod says. */
function findingsOf(issue: Issue, message: string): Finding[] {
  const { code, input, refusal, trail, path = [] } = issue
  const def = issue.inst?._zod?.def as Def | undefined
  const at = (gist: Gist, key?: PropertyKey, isAbsent = false): Finding => {
    const steps = stepsOf(key === undefined ? path : [...path, key], trail)
    if (isAbsent) steps.push({ ...(steps.pop() as PathStep), origin: 'key', value: undefined })
    return { ...gist, input, message, refusal, path: steps.length ? steps : undefined }
  }

  if (code === 'unrecognized_keys') {
    const keys = issue.keys?.slice(0, MAX_ISSUES) ?? []
    if (def?.partial) return keys.map((key) => at(choiceOf([...(def.keyType._zod.values ?? [])], true), key))
    const declared = def?.keyType ? (requiredKeysOf(def) ?? []) : Object.keys(def?.shape ?? {})
    return keys.map((key) => ({ ...at(wrongType('strict_object', 'never'), key), refusal: unknownKey(key, declared) }))
  }
  if (code === 'invalid_key' && issue.issues) {
    return issue.issues.flatMap((inner) => findingsOf({ ...inner, path, trail }, inner.message || message))
  }
  if (def?.type === 'tuple' && Array.isArray(input) && (code === 'too_small' || code === 'too_big')) {
    const isShort = input.length < def.items.length
    return [
      isShort ? at(wrongType('tuple'), input.length, true) : at(wrongType('strict_tuple', 'never'), def.items.length),
    ]
  }

  const gist = gistOf(issue)
  if (gist.kind === 'schema' && input === undefined && path.length && !refusal)
    return [at(wrongType('object'), undefined, true)]
  const finding = at(gist)
  if (issue.members) explain(finding, failuresOf(issue))
  else if (code === 'invalid_union' && def?.discriminator !== undefined) {
    const tag = (input as Record<string, unknown>)[def.discriminator]
    explain(finding, wrongTags(def, tag, refusal ?? (tag === undefined ? new Refusal('missing') : undefined)))
  }
  return [finding]
}

const isMistyped = ({ kind, refusal }: Finding): boolean => kind === 'schema' || refusal !== undefined

/** zod measures whatever has a length, even once it has found that, or one of its items, to be of the wrong type. */
function isIdle(finding: Finding, earlier: readonly Finding[]): boolean {
  if (isMistyped(finding) || !/length|size/.test(finding.type)) return false
  const isWithin = ({ path }: Finding): boolean => (finding.path ?? []).every(({ key }, at) => key === path?.[at]?.key)
  return earlier.some((other) => isMistyped(other) && isWithin(other))
}

function failureOf({ value, issues }: Payload, word: (issue: Issue, at: number) => string): Judgement {
  const findings: Finding[] = []
  for (const [at, issue] of issues.entries()) {
    if (findings.length >= MAX_ISSUES) break
    findings.push(...findingsOf(issue, word(issue, at)).filter((finding) => !isIdle(finding, findings)))
  }
  return { typed: !findings.some(isMistyped), value, issues: findings }
}

/** What zod made of an input, in the form that all libraries share. */
export function outcomeOf(result: Payload, context: object): Judgement {
  if (result.issues.length === 0) return { typed: true, value: result.value }
  return failureOf(result, (issue) => messageOf(issue, context))
}

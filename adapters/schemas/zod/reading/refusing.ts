import type { Rules } from '../../../../src/decoding/wire/options.js'
import { asSent } from '../../../../src/decoding/wire/plain-data.js'
import type { Refusal } from '../../../../src/decoding/wire/refusal.js'
import type { Issue, Node, Payload } from '../nodes/node.js'
import { checksOf } from '../nodes/questions.js'
import { rowOf } from '../nodes/types.js'

/** `.min(1, 'Enter a name.')` is written for an empty value, though the wire refuses that before it can run. */
function emptyIssue(node: Node): Issue | undefined {
  const check = checksOf(node).find(({ _zod: { def } }) => def.check === 'min_length' && def.error)
  const payload: Payload = { value: node._zod.def.type === 'array' ? [] : '', issues: [] }
  check?._zod.check?.(payload)
  return payload.issues[0]
}

/** The issue that zod raises for a value of the wrong type. */
function typeIssue(inst: Node, input: unknown): Issue {
  const { def, values = [] } = inst._zod
  if (rowOf(inst).kind === 'choice') return { code: 'invalid_value', values: [...values], input, inst }
  return { code: 'invalid_type', expected: def.type === 'union' ? 'object' : def.type, input, inst }
}

/** An issue in the name of `node`, so that its message applies, with the wire's reason on it. */
export function refusalIssue(node: Node, sent: unknown, refusal: Refusal | undefined): Issue {
  const issue = refusal?.code === 'empty' ? (emptyIssue(node) ?? typeIssue(node, undefined)) : typeIssue(node, sent)
  issue.continue = undefined
  issue.refusal = refusal
  return issue
}

/** Fails a payload whose value could not be decoded. What the client sent takes the value's place. */
export function refuse(node: Node, payload: Payload, refusal: Refusal, rules: Rules): Payload {
  payload.value = asSent(payload.value, rules)
  payload.issues.push(refusalIssue(node, payload.value, refusal))
  return payload
}

/** zod puts what it was given into its issues, where the user's code must find plain data and no `Field`. */
export function showAsSent(result: Payload, given: unknown, input: unknown, rules: Rules): Payload {
  if (result.issues.length === 0) return result
  const shown = (): unknown => (Array.isArray(given) ? given.map((item) => asSent(item, rules)) : asSent(input, rules))
  for (const issue of result.issues) if (issue.input === given) issue.input = shown()
  if (result.value === given) result.value = shown()
  return result
}

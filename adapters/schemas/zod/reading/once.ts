import { remember } from '../../../../src/decoding/memo.js'
import { chain } from '../../../../src/eventually.js'
import type { Issue } from '../nodes/node.js'
import { trimmed } from './budget.js'
import type { Read } from './context.js'

/** Containers write their own key into an issue's path, so each caller needs issues of its own. */
const copy = (issue: Issue): Issue => ({ ...issue, path: issue.path?.slice() })

const isWrongType = (issue: Issue | undefined): boolean => issue?.code === 'invalid_type' && !issue.path?.length

/**
 * Reads each list or object once in a run. Otherwise a recursive union whose members share a key would
 * take time exponential in the depth that the client chose.
 */
export function once(read: Read): Read {
  return (payload, context) => {
    const { value } = payload
    if (!value || typeof value !== 'object') return read(payload, context)
    const answers = remember((context.memo ??= new Map()), read, () => new Map<object, ReturnType<Read>>())
    const answer = answers.get(value) ?? read({ value, issues: [] }, context)
    // Most members of a union fail at once, for a value of another type. Finding that again is cheaper than keeping it.
    const isKept = answer instanceof Promise || !isWrongType(answer.issues[0])
    if (isKept) answers.set(value, answer)
    return chain(answer, (result) => {
      payload.value = result.value
      for (const issue of trimmed(result, context).issues) payload.issues.push(isKept ? copy(issue) : issue)
      return payload
    })
  }
}

import { remember } from '../../../../src/decoding/memo.js'
import { chain } from '../../../../src/eventually.js'
import type { Issue } from '../nodes/node.js'
import { trimmed } from './budget.js'
import type { Read } from './context.js'

/** Containers write their own key into an issue's path, so each caller needs issues of its own. */
const copy = (issue: Issue): Issue => ({ ...issue, path: issue.path?.slice() })

/**
 * Reads each list or object once in a run. Otherwise a recursive union whose members share a key would
 * take time exponential in the depth that the client chose.
 */
export function once(read: Read): Read {
  return (payload, context) => {
    const { value } = payload
    if (!value || typeof value !== 'object') return read(payload, context)
    const answers = remember((context.memo ??= new Map()), read, () => new Map<object, unknown>())
    const answer = remember(answers, value, () => read({ value, issues: [] }, context))
    return chain(answer, (result) => {
      payload.value = result.value
      for (const issue of trimmed(result, context).issues) payload.issues.push(copy(issue))
      return payload
    })
  }
}

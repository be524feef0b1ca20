import type { Filter } from '../binding/types.js'
import { chain } from '../eventually.js'
import { PROBLEM_TYPE, type Problem, type ProblemInit, problem } from '../problems/problem.js'
import { forward, layer } from './layer.js'

type Reshape = (problem: Problem, request: Request) => Response | undefined | PromiseLike<Response | undefined>

/** A response to HEAD has no body, and then the status is all there is. */
function parseMembers(text: string): ProblemInit & { detail?: string } {
  try {
    const members = JSON.parse(text)
    return { ...members, errors: Array.isArray(members.errors) ? members.errors : [] }
  } catch {
    return {}
  }
}

/**
 * Reshapes every problem of all that it wraps. `undefined` keeps the problem as it is. A new response
 * with the same status keeps the problem's headers, such as `WWW-Authenticate` and `Retry-After`.
 *
 * @example
 * const houseFormat = onProblem(({ status, errors }) => Response.json({ ok: false, errors }, { status }))
 */
export function onProblem(reshape: Reshape): Filter {
  // Problems are known by their media type, the one mark that survives any router's copy of a response.
  async function rewrite(response: Response, request: Request): Promise<Response> {
    const { status, statusText, headers: sent } = response
    const text = await response.text()
    const headers = new Headers([...sent].filter(([name]) => !name.startsWith('content-')))
    const members = parseMembers(text)
    const reshaped = await reshape(problem(status, members.detail, { ...members, headers }), request)
    if (!reshaped) return new Response(text, { status, statusText, headers: sent })
    const missing = reshaped.status === status ? [...headers].filter(([name]) => !reshaped.headers.has(name)) : []
    return missing.length
      ? new Response(reshaped.body, { status, headers: [...reshaped.headers, ...missing] })
      : reshaped
  }

  return layer({ kind: 'pass' }, (exchange, next) =>
    chain(forward(exchange, next, exchange.request), (response) => {
      const isProblem = response.status >= 400 && response.headers.get('content-type')?.startsWith(PROBLEM_TYPE)
      return isProblem ? rewrite(response, exchange.request) : response
    }),
  )
}

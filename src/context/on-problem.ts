import { answerOf, responseOf } from '../binding/answer.js'
import type { Exchange } from '../binding/exchange.js'
import type { Answer, Filter } from '../binding/types.js'
import { replayed } from '../body/shared.js'
import { withRules } from '../decoding/words/rules.js'
import { chain } from '../eventually.js'
import { ABOUT_BODY, ABOUT_STATUS, carryHeaders } from '../problems/carry-headers.js'
import {
  type Issue,
  PROBLEM_TYPE,
  Problem,
  type ProblemBody,
  type ProblemInit,
  problem,
  toResponse,
} from '../problems/problem.js'
import { forward, type LayerWork, layer } from './lifetime/layer.js'
import type { Store } from './lifetime/store.js'
import { inOrder } from './reviews.js'

type Reshape = (problem: Problem, request: Request) => Answer<Response | undefined>

/** Options of `onProblem`. They tell the OpenAPI document and `hc` what your function sends, and change nothing. */
export interface OnProblemOptions<Body = unknown, Statuses = Readonly<Record<number, number>>> {
  /** The schema of the body. */
  readonly schema?: { readonly '~standard': { readonly types?: { readonly output: Body } | undefined } }
  /** The statuses that it changes, such as `{ 400: 422 }`. */
  readonly statuses?: Statuses
}

/** The filter that `onProblem` makes. */
export interface ProblemFilter<Body = unknown, Statuses = unknown> extends Filter {
  /** Internal. Exists for the type checker alone. */
  readonly '~problems'?: { readonly body: Body; readonly statuses: Statuses }
}

/** Inner middleware may have compressed the body. On HEAD there may be none, and then the status is all there is. */
async function membersOf(response: Response, found: readonly Issue[]): Promise<ProblemInit & { detail?: string }> {
  try {
    const copy = response.clone()
    const coding = copy.headers.get('content-encoding') as CompressionFormat | null
    const body = coding ? copy.body?.pipeThrough(new DecompressionStream(coding)) : copy.body
    const members = await new Response(body).json()
    const byText = new Map(found.map((issue) => [JSON.stringify(issue), issue]))
    const errors: Issue[] = Array.isArray(members.errors) ? members.errors : []
    return { ...members, errors: errors.map((issue) => byText.get(JSON.stringify(issue)) ?? issue) }
  } catch {
    return {}
  }
}

/** The request with its body from the start. Where inner code replaced the request, the body went with the new one. */
function withBody({ request, store }: Exchange): Request {
  const own = replayed(request)
  const latest = own.bodyUsed ? replayed((store as Store).latest?.request ?? own) : own
  return latest === own || latest.bodyUsed ? own : new Request(request.url, latest)
}

/** Lists the issues that are found further in. They have the `path` and `rule` that a response's JSON lacks. */
function collectIssues(exchange: Exchange): Issue[] {
  const found: Issue[] = []
  // The `messages` further out come first, so that an issue is listed with the text that is sent.
  exchange.review = inOrder(exchange.review, (final) => {
    for (const issue of final.errors) found.push(issue)
    return final
  })
  return found
}

const passOn: LayerWork = (exchange, next) => forward(exchange, next, exchange.request)

/**
 * Turns each problem of the handlers that it wraps into your own response. Return `undefined` to keep the problem.
 * Your response gets the problem's headers, but `WWW-Authenticate`, `Retry-After` and `Allow` only if the status is
 * the same.
 *
 * @example
 * const houseFormat = onProblem(({ status, errors }) => Response.json({ ok: false, errors }, { status }))
 */
export function onProblem<
  Body = ProblemBody,
  const Statuses extends Readonly<Record<number, number>> = Record<never, never>,
>(reshape: Reshape, options: OnProblemOptions<Body, Statuses> = {}): ProblemFilter<Body, Statuses> {
  if (options.schema && !options.schema['~standard']) throw new TypeError("onProblem's `schema` must be a schema.")

  // Problems are known by their media type, the one mark that survives any router's copy of a response.
  async function rewrite(response: Response, exchange: Exchange, found: readonly Issue[]): Promise<Response> {
    const { status } = response
    const members = await membersOf(response, found)
    const headers = [...response.headers].filter(([name]) => !ABOUT_BODY.test(name))
    const original = withRules(problem(status, members.detail, { ...members, headers }))
    const answer = await answerOf(exchange, reshape, original, withBody(exchange))
    if (!answer) return response
    const reshaped = responseOf(answer, exchange, "onProblem's function")
    return carryHeaders(
      reshaped,
      reshaped.status === status ? headers : headers.filter(([name]) => !ABOUT_STATUS.includes(name)),
    )
  }

  return layer<never, never>({ kind: 'pass', problems: options }, (exchange, next) => {
    const found = collectIssues(exchange)
    // A plain fetch handler may throw its problem.
    return chain(answerOf(exchange, passOn, exchange, next), (outcome) => {
      const response = outcome instanceof Problem ? toResponse(outcome) : (outcome as Response)
      const isProblem = response?.status >= 400 && response.headers.get('content-type')?.startsWith(PROBLEM_TYPE)
      return isProblem ? rewrite(response, exchange, found) : response
    })
  })
}

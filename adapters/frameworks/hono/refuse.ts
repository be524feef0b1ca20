import type { Context } from 'hono'
import { carryHeaders } from '../../../src/problems/carry-headers.js'
import { type Problem, problemInit, problemText, Reply } from '../../../src/problems/problem.js'
import { newResponse } from './host.js'

/** The response to a refusal, with the headers that earlier middleware set, such as those for CORS. */
export function refuse(c: Context, problem: Problem): Response {
  if (!(problem instanceof Reply)) return newResponse(c, problemText(problem), problemInit(problem))
  // When Hono takes a handler's response, the cookies that it has collected replace the response's own.
  for (const cookie of problem.response.headers.getSetCookie()) c.header('set-cookie', cookie, { append: true })
  return carryHeaders(problem.response, c.newResponse(null, 200).headers)
}

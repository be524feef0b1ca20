import { fieldErrors } from '../../../src/problems/field-errors.js'
import { PROBLEM_TYPE, type ProblemBody, problem } from '../../../src/problems/problem.js'

/** A refusal in the shape of a failed `submission`, so that one template shows both. It is plain data. */
export interface RefusedForm {
  readonly ok: false
  /** By field name. What is not about a field of the body, such as a missing cookie, is also under `''`. */
  readonly errors: Record<string, string[]>
  readonly sent: Record<string, string | string[]>
  readonly problem: ProblemBody
}

/** A request that was stopped, in each form that a host may want. */
export interface Refusal {
  /** The problem's response, or the one that a filter, provider or handler stopped the request with. */
  readonly response: Response
  /** Where the response leads, if it is a redirect. */
  readonly location: string | undefined
  /** The problem as plain data. For any other response, it has the status and its title. */
  readonly problem: ProblemBody
  readonly form: RefusedForm
}

export function locationOf({ status, headers }: Response): string | undefined {
  return (status >= 300 && status < 400 && headers.get('location')) || undefined
}

/** A page has no input beside which to show a header's or a cookie's issue, so those go to the whole form too. */
function formErrors(body: ProblemBody): RefusedForm['errors'] {
  if (!body.errors?.length) return { '': [body.detail ?? body.title] }
  const errors = fieldErrors(body)
  const outside = body.errors.filter((issue) => issue.in !== 'body').map(({ detail }) => detail)
  return outside.length ? { ...errors, '': [...new Set([...(errors[''] ?? []), ...outside])] } : errors
}

export async function refusalOf(response: Response): Promise<Refusal> {
  const { type, title, status } = problem(response.status)
  const isProblem = response.headers.get('content-type')?.startsWith(PROBLEM_TYPE)
  const body: ProblemBody = { type, title, ...(isProblem && (await response.clone().json())), status }
  const form: RefusedForm = { ok: false, errors: formErrors(body), sent: {}, problem: body }
  return { response, location: locationOf(response), problem: body, form }
}

// A page has no `Response`, so each part of a refusal goes through SvelteKit.

import type { ActionFailure, RequestEvent } from '@sveltejs/kit'
import * as kit from '@sveltejs/kit'
import type { Refusal, RefusedForm } from '../adapter/index.js'
import { setHeaders } from './headers.js'
import { major } from './host.js'

function carry({ response, location }: Refusal, event: RequestEvent): void {
  setHeaders(new Headers([...response.headers].filter(([name]) => !/^(content-|location$)/.test(name))), event)
  // The application wrote this location into a response, which may lead anywhere.
  if (location) kit.redirect(response.status, location, { external: true })
}

export function throwError(refusal: Refusal, event: RequestEvent): never {
  carry(refusal, event)
  const { problem } = refusal
  const message = problem.detail ?? problem.title
  return major() < 3 ? kit.error(problem.status, { ...problem, message }) : kit.error(problem.status, message, problem)
}

export function failForm(refusal: Refusal, event: RequestEvent): ActionFailure<RefusedForm> {
  carry(refusal, event)
  return kit.fail(refusal.problem.status, refusal.form)
}

/// <reference path="./peer.d.ts" />
import { headers } from 'next/headers.js'
import { redirect } from 'next/navigation.js'
import { NextRequest } from 'next/server.js'
import type { Spec, Unwrapped, Values } from '../../../src/index.js'
import { adapter, type Complete, type RefusedForm } from '../adapter/index.js'
import { type RouteArgs, redirectOf, waitUntil } from './route.js'

/** A server action, for `<form action>` as it is or through `useActionState`. */
export interface Action<State> {
  (form: FormData): Promise<State>
  (state: unknown, form: FormData): Promise<State | RefusedForm>
}

/** An action's own arguments come from the client, so `context` gets those of a route in front of them. */
type Args = [...RouteArgs, own: unknown[]]

/** React adds fields of its own, and gives an empty file input a name. */
const isSent = ([name, value]: [string, FormDataEntryValue]): boolean =>
  !name.startsWith('$ACTION_') &&
  (typeof value === 'string' || value.size > 0 || !/^(blob|undefined|)$/.test(value.name))

/** Next keeps the request to itself, so one is built from its headers and the form. */
async function requestOf(form: unknown): Promise<NextRequest> {
  const kept = [...(await headers())].filter(([name]) => !/^(content-|transfer-encoding$)/.test(name))
  const body = new FormData()
  if (form instanceof FormData) for (const entry of [...form].filter(isSent)) body.append(...entry)
  const init = { method: 'POST', headers: kept, body: form instanceof FormData ? body : null }
  return new NextRequest('http://localhost/', init)
}

const bind = /* @__PURE__ */ adapter<Args, unknown, RefusedForm>({
  request: (request) => request,
  redirect: redirectOf,
  status: (state) => (Object(state).ok === false ? 400 : 200),
  waitUntil,
  refuse({ location, problem, form }, _request, _context, own) {
    if (location) redirect(location)
    if (own.length > 1) return form
    // A plain `<form action>` drops what it is given, so the refusal would pass unseen.
    throw new Error(`The action was refused with ${problem.status}. Use useActionState to show why.`, {
      cause: problem,
    })
  },
})

/**
 * Makes a server action that reads the form, headers and cookies. A refusal becomes its state.
 *
 * @example
 * export const save = action({ form: submission(Order) }, ({ form }) => (form.ok ? redirect('/orders') : form))
 */
export function action<S extends Spec, A>(
  spec: Complete<S>,
  fn: (values: Values<S>, ...args: unknown[]) => A,
): Action<Unwrapped<A>> {
  const run = bind<S, A>(spec, (values, _request, _context, own) => fn(values, ...own))
  return (async (...own: unknown[]) =>
    run(await requestOf(own.at(-1)), { params: Promise.resolve({}) }, own)) as Action<Unwrapped<A>>
}

/// <reference path="./peer.d.ts" />
import { cookies, headers } from 'next/headers.js'
import { redirect } from 'next/navigation.js'
import { NextRequest, NextResponse } from 'next/server.js'
import type { Spec, Unwrapped, Values } from '../../../src/index.js'
import { adapter, type Complete, type RefusedForm } from '../adapter/index.js'
import { ofKind } from '../adapter/reads.js'
import type { ActionOf } from './action-types.js'
import { waitUntil } from './after.js'
import { type ActionArgs, argumentsIn } from './argument.js'
import { redirectOf } from './redirect.js'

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

/**
 * Whether `useActionState` made the call, which puts its state before the last argument. One that the spec reads is no
 * state. Nor is a text or a number, which a refusal could not take the place of: it is an id from `bind`.
 */
function hasState(own: unknown[], read: number[]): boolean {
  const at = own.length - 2
  return at >= 0 && !read.includes(at) && !(own[at] && ['string', 'number', 'bigint'].includes(typeof own[at]))
}

/** Of all headers, an action can set cookies alone. */
async function setCookies(headers: Headers): Promise<void> {
  for (const cookie of new NextResponse(null, { headers }).cookies.getAll()) (await cookies()).set(cookie)
}

const bind = /* @__PURE__ */ adapter<[...ActionArgs, hasState: boolean], unknown, Promise<RefusedForm>>({
  request: (request) => request,
  redirect: redirectOf,
  status: (state) => (Object(state).ok === false ? 400 : 200),
  waitUntil,
  setHeaders: setCookies,
  async refuse({ response, location, problem, form }, _request, _context, _own, hasState) {
    await setCookies(response.headers)
    if (location) redirect(location)
    if (hasState) return form
    // A plain `<form action>` drops what it is given, so the refusal would pass unseen.
    throw new Error(`The action was refused with ${problem.status}. Use useActionState to show why.`, {
      cause: problem,
    })
  },
})

/**
 * Makes a server action that reads its arguments, the form, headers and cookies. A refusal becomes its state.
 *
 * @example
 * export const save = action({ form: submission(Order) }, async ({ form }) => (form.ok ? redirect('/orders') : form))
 */
export function action<S extends Spec, A>(
  spec: Complete<S>,
  fn: (values: Values<S>, ...args: unknown[]) => A,
): ActionOf<S, Unwrapped<A>> {
  const run = bind<S, A>(spec, (values, _request, _context, own) => fn(values, ...own))
  const readsForm = ofKind(spec, 'form', 'submission', 'parts').length > 0
  const read = argumentsIn(spec)

  return (async (...own: unknown[]) => {
    const form = own.at(-1)
    if (readsForm && !(form instanceof FormData)) {
      throw new TypeError('The action reads a form, but its last argument is no FormData. Read others with argument().')
    }
    return run(await requestOf(form), { params: Promise.resolve({}) }, own, hasState(own, read))
  }) as ActionOf<S, Unwrapped<A>>
}
